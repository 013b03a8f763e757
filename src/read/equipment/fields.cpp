#include "read/equipment/fields.hpp"

namespace lightplan::core {

std::vector<EquipmentField> fields_of(Equipment& equipment) {
  Equipment& e = equipment;
  constexpr Range rate{0, 1};
  constexpr Range factor{1, 10};
  constexpr Range spacing_km{1, 10'000};
  return {
      {"prices", "terminal", &e.terminal_price, valid::price, "One wavelength's terminal (TE)."},
      {"prices", "regenerator", &e.regenerator_price, valid::price, "One wavelength's regenerator."},
      {"prices", "oxc", &e.oxc_price, valid::price,
       "A cross-connect: one at each node in use, and one more where a path changes owner there."},
      {"prices", "fibre_per_km", &e.fibre_price_per_km, valid::price, "Each km of each lit fibre."},
      {"prices", "hut", &e.hut_price, valid::price, "Each amplified hut of a lit link."},
      {"prices",
       "modules",
       &e.modules,
       {1, limits::module_sizes},
       "The sizes of lit fibre, with the price of an amplifier and of a MUX/DMUX of that size."},

      {"channels",
       "gbps",
       &e.channel_gbps,
       {0.1, 100'000},
       "One wavelength's rate. Demands in Gb/s are rounded up to whole wavelengths."},
      {"channels", "first_thz", &e.first_channel_thz, {150, 250}, "The frequency of channel 1."},
      {"channels",
       "spacing_ghz",
       &e.channel_spacing_ghz,
       {1, 1000},
       "The step from one channel to the next."},

      {"reach",
       "pmd_limit_ps",
       &e.pmd_limit_ps,
       {.low = 0, .high = 1e6, .above_low = true},
       "The most PMD that a signal can gather between two conversions."},
      {"reach",
       "link_budgets",
       &e.link_budgets,
       {1, limits::link_budgets},
       "A signal crosses max_spans spans of up to span_km before it must be regenerated."},

      {"fibre", "default_pmd", &e.default_pmd, valid::pmd, "In ps/sqrt(km), for a link that gives none."},
      {"fibre", "latency_us_per_km", &e.latency_us_per_km, {1, 100}, "The delay of light in the fibre."},
      {"fibre", "route_factor", &e.route_factor, factor,
       "A link with no length gets this many km for each km of straight line."},
      {"fibre", "assumed_hut_spacing_km", &e.assumed_hut_spacing_km, spacing_km,
       "Where huts must be assumed, they are evenly spaced and at most this far apart."},

      {"failures_per_hour", "fibre_km", &e.fibre_km.per_hour, rate, "Cuts of one km of fibre."},
      {"failures_per_hour", "amplifier", &e.amplifier.per_hour, rate, "Failures of one amplifier."},
      {"failures_per_hour", "mux", &e.mux.per_hour, rate, "Failures of one MUX/DMUX."},
      {"failures_per_hour", "oxc", &e.oxc.per_hour, rate, "Failures of one cross-connect."},
      {"failures_per_hour", "regenerator", &e.regenerator.per_hour, rate, "Failures of one regenerator."},
      {"failures_per_hour", "terminal", &e.terminal.per_hour, rate, "Failures of one terminal."},

      {"repair_hours", "fibre", &e.fibre_km.repair_hours, valid::repair_hours, "Mean time to mend a cut."},
      {"repair_hours", "amplifier", &e.amplifier.repair_hours, valid::repair_hours,
       "Mean time to repair an amplifier."},
      {"repair_hours", "mux", &e.mux.repair_hours, valid::repair_hours, "Mean time to repair a MUX/DMUX."},
      {"repair_hours", "oxc", &e.oxc.repair_hours, valid::repair_hours,
       "Mean time to repair a cross-connect."},
      {"repair_hours", "regenerator", &e.regenerator.repair_hours, valid::repair_hours,
       "Mean time to repair a regenerator."},
      {"repair_hours", "terminal", &e.terminal.repair_hours, valid::repair_hours,
       "Mean time to repair a terminal."},

      {"partial_failures",
       "wavelength_share",
       &e.tolerated_wavelength_share,
       {0, 0.999},
       "A path counts as up with this share of its wavelengths, rounded down, out of service."},
      {"partial_failures",
       "amplifiers",
       &e.tolerated_amplifiers,
       {.low = 0, .high = 100, .whole = true},
       "A path counts as up with this many failed amplifiers, which pass light."},

      {"lease",
       "factor",
       &e.lease_factor,
       {.low = 0, .high = 1000, .above_low = true},
       "Equipment on a leased link costs this many times its price."},
      {"lease", "route_factor", &e.lease_route_factor, factor,
       "An offer of --lease-all-pairs is this many times as long as the straight line."},
      {"lease", "hut_spacing_km", &e.lease_hut_spacing_km, spacing_km,
       "Such an offer has a hut at every multiple of this."},
      {"lease", "pmd", &e.lease_pmd, valid::pmd, "Its PMD coefficient, in ps/sqrt(km)."},
      {"lease", "cost", &e.lease_cost, valid::price, "Its fee, paid once if it is lit."},
  };
}

std::vector<EquipmentField> fields_of(Module& module) {
  return {{"", "channels", &module.channels, {.low = 1, .high = most_channels, .whole = true}},
          {"", "amplifier", &module.amplifier_price, valid::price},
          {"", "mux", &module.mux_price, valid::price}};
}

std::vector<EquipmentField> fields_of(LinkBudget& budget) {
  return {{"", "span_km", &budget.span_km, {1, valid::km.high}},
          {"", "max_spans", &budget.max_spans, {.low = 1, .high = 10'000, .whole = true}}};
}

}  // namespace lightplan::core
