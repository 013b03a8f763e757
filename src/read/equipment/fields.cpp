#include "read/equipment/fields.hpp"

#include <fmt/core.h>

#include <utility>

#include "read/text/numbers.hpp"

namespace lightplan::core {
namespace {

constexpr std::optional<CatalogueKind> in_both;
constexpr CatalogueKind in_report = CatalogueKind::report;
constexpr CatalogueKind in_coherent = CatalogueKind::coherent;

constexpr Range route_factor_range{1, 10};
constexpr Range hut_spacing_range_km{1, 10'000};
constexpr Range name_length{1, 100};
constexpr Range label_length{0, 100};
constexpr Range osnr_range_db{0, 200};
constexpr Range rate_range_gbps{0.1, 100'000};
constexpr Range frequency_range_thz{150, 250};
constexpr Range pmd_limit_range_ps{.low = 0, .high = 1e6, .above_low = true};

std::vector<EquipmentField> catalogue_fields(Equipment& e) {
  PartNumbers& parts = e.part_numbers;
  return {
      {"", "currency", &e.currency, label_length, "Shown beside prices, such as EUR. Nothing is converted.",
       in_both, 2},
      {"",
       "transponders",
       &e.transponders,
       {1, most_modes},
       "A carrier takes one at each end and two at each regeneration. The default prices are placeholders.",
       in_coherent,
       2},
      {"",
       "modes",
       &e.modes,
       {1, most_modes},
       "As on the data sheet. osnr_db is what the receiver needs and tx_osnr_db what is sent, in 0.1 nm.",
       in_coherent,
       2},

      {"prices", "terminal", &e.terminal_price, valid::price, "One wavelength's terminal (TE).", in_report},
      {"prices", "regenerator", &e.regenerator_price, valid::price, "One wavelength's regenerator.",
       in_report},
      {"prices", "amplifier", &e.modules.front().amplifier_price, valid::price,
       "For both directions. At a link's end it is the booster with the preamplifier.", in_coherent, 2},
      {"prices", "roadm_degree", &e.modules.front().mux_price, valid::price,
       "One at each end of each lit fibre.", in_coherent, 2},
      {"prices", "oxc", &e.oxc_price, valid::price,
       "A cross-connect: one at each node in use, and one more where a path changes owner there."},
      {"prices", "fibre_per_km", &e.fibre_price_per_km, valid::price, "Each km of each lit fibre."},
      {"prices", "hut", &e.hut_price, valid::price, "Each amplified hut of a lit link."},
      {"prices",
       "modules",
       &e.modules,
       {1, limits::module_sizes},
       "The sizes of lit fibre, with the price of an amplifier and of a MUX/DMUX of that size.",
       in_report},

      {"part_numbers", "terminal", &parts.terminal, label_length, "For the bill: of a terminal.", in_report,
       2},
      {"part_numbers", "regenerator", &parts.regenerator, label_length, "Of a regenerator.", in_report, 2},
      {"part_numbers", "line_amplifier", &parts.line_amplifier, label_length, "Of an amplifier in a hut.",
       in_both, 2},
      {"part_numbers", "end_amplifier", &parts.end_amplifier, label_length,
       "Of an amplifier at a link's end.", in_both, 2},
      {"part_numbers", "mux", &parts.mux, label_length, "Of a MUX/DMUX.", in_report, 2},
      {"part_numbers", "roadm_degree", &parts.mux, label_length, "Of a ROADM degree.", in_coherent, 2},
      {"part_numbers", "oxc", &parts.oxc, label_length, "Of a cross-connect.", in_both, 2},
  };
}

std::vector<EquipmentField> optical_fields(EquipmentForm& form) {
  Equipment& e = form.equipment;
  LineSystem& line = e.line_system;
  constexpr Range noise_figure_db{-10, 20};
  constexpr Range loss_db_km{0.05, 2};
  return {
      {"channels", "gbps", &e.channel_gbps, rate_range_gbps,
       "One wavelength's rate. Demands in Gb/s are rounded up to whole wavelengths.", in_report},
      {"channels", "gbps", &e.channel_gbps, rate_range_gbps,
       "What each wavelength counts, of a service that is given in wavelengths.", in_coherent, 2},
      {"channels", "first_thz", &e.first_channel_thz, frequency_range_thz, "The frequency of channel 1.",
       in_report},
      {"channels",
       "spacing_ghz",
       &e.channel_spacing_ghz,
       {1, 1000},
       "The step from one channel to the next.",
       in_report},
      {"channels",
       "highest_fill",
       &e.highest_fill,
       {.low = 0, .high = 1, .above_low = true},
       "The share of a fibre's spectrum that a design may use. The rest is kept for growth.",
       in_both,
       2},

      {"band", "low_thz", &form.band_low_thz, frequency_range_thz,
       "The lower edge of the first slot of 12.5 GHz.", in_coherent, 2},
      {"band", "high_thz", &form.band_high_thz, frequency_range_thz, "The upper edge of the last.",
       in_coherent, 2},

      {"amplifiers", "noise_figure_db", &line.noise_figure_db, noise_figure_db,
       "Of line amplifiers and preamplifiers. A lower one stands for Raman gain.", in_coherent, 2},
      {"amplifiers",
       "output_dbm",
       &line.output_dbm,
       {0, 40},
       "The most power, over the whole band.",
       in_coherent,
       2},
      {"amplifiers",
       "most_span_db",
       &line.most_span_db,
       {1, 100},
       "The most loss that one amplifier makes up for.",
       in_coherent,
       2},

      {"roadm", "booster_noise_figure_db", &line.booster_noise_figure_db, noise_figure_db,
       "Of the amplifier after each ROADM.", in_coherent, 2},
      {"roadm",
       "booster_input_mw_ghz",
       &line.booster_input_mw_ghz,
       {1e-6, 1},
       "The power density that leaves a ROADM, in mW/GHz.",
       in_coherent,
       2},
      {"roadm", "add_drop_osnr_db", &line.add_drop_osnr_db, osnr_range_db,
       "Of adding and dropping together, in 0.1 nm.", in_coherent, 2},

      {"reach",
       "margin_db",
       &e.margin_db,
       {0, 20},
       "Kept free of each segment's noise limit, for ageing and repairs.",
       in_both,
       2},
      {"reach", "pmd_limit_ps", &e.pmd_limit_ps, pmd_limit_range_ps,
       "The most PMD that a signal can gather between two conversions.", in_report},
      {"reach",
       "link_budgets",
       &e.link_budgets,
       {1, limits::link_budgets},
       "A signal crosses max_spans spans of up to span_km before it must be regenerated.",
       in_report},
      {"reach", "budget_loss_db_km", &e.budget_loss_db_km, loss_db_km,
       "The loss that the link budgets allow for. A span that loses more counts as longer.", in_report, 2},

      {"fibre",
       "types",
       &e.fibre_types,
       {1, limits::fibre_types},
       "A link that names none has the first.",
       in_both,
       2},
      {"fibre", "default_loss_db_km", &e.default_loss_db_km, loss_db_km,
       "For a section that has no measured loss, splices included.", in_both, 2},
      {"fibre", "default_pmd", &e.default_pmd, valid::pmd, "In ps/sqrt(km), for a link that gives none."},
      {"fibre", "latency_us_per_km", &e.latency_us_per_km, {1, 100}, "The delay of light in the fibre."},
      {"fibre", "route_factor", &e.route_factor, route_factor_range,
       "A link with no length gets this many km for each km of straight line."},
      {"fibre", "assumed_hut_spacing_km", &e.assumed_hut_spacing_km, hut_spacing_range_km,
       "Where huts must be assumed, they are evenly spaced and at most this far apart."},
  };
}

std::vector<EquipmentField> operating_fields(Equipment& e) {
  constexpr Range rate{0, 1};
  return {
      {"failures_per_hour", "fibre_km", &e.fibre_km.per_hour, rate, "Cuts of one km of fibre."},
      {"failures_per_hour", "amplifier", &e.amplifier.per_hour, rate, "Failures of one amplifier."},
      {"failures_per_hour", "mux", &e.mux.per_hour, rate, "Failures of one MUX/DMUX or ROADM degree."},
      {"failures_per_hour", "oxc", &e.oxc.per_hour, rate, "Failures of one cross-connect."},
      {"failures_per_hour", "regenerator", &e.regenerator.per_hour, rate, "Failures of one regenerator."},
      {"failures_per_hour", "terminal", &e.terminal.per_hour, rate, "Failures of one terminal."},

      {"repair_hours", "fibre", &e.fibre_km.repair_hours, valid::repair_hours, "Mean time to mend a cut."},
      {"repair_hours", "amplifier", &e.amplifier.repair_hours, valid::repair_hours,
       "Mean time to repair an amplifier."},
      {"repair_hours", "mux", &e.mux.repair_hours, valid::repair_hours,
       "Mean time to repair a MUX/DMUX or ROADM degree."},
      {"repair_hours", "oxc", &e.oxc.repair_hours, valid::repair_hours,
       "Mean time to repair a cross-connect."},
      {"repair_hours", "regenerator", &e.regenerator.repair_hours, valid::repair_hours,
       "Mean time to repair a regenerator."},
      {"repair_hours", "terminal", &e.terminal.repair_hours, valid::repair_hours,
       "Mean time to repair a terminal."},

      {"restoration",
       "minutes",
       &e.restoration_minutes,
       {0, 1440},
       "From a failure until a restoration path carries the traffic.",
       std::nullopt,
       2},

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
      {"lease", "route_factor", &e.lease_route_factor, route_factor_range,
       "An offer of --lease-all-pairs is this many times as long as the straight line."},
      {"lease", "hut_spacing_km", &e.lease_hut_spacing_km, hut_spacing_range_km,
       "Such an offer has a hut at every multiple of this."},
      {"lease", "pmd", &e.lease_pmd, valid::pmd, "Its PMD coefficient, in ps/sqrt(km)."},
      {"lease", "cost", &e.lease_cost, valid::price, "Its fee, paid once if it is lit."},
  };
}

}  // namespace

EquipmentForm::EquipmentForm(Equipment stated)
    : equipment(std::move(stated)),
      band_low_thz(rounded(equipment.first_channel_thz - equipment.channel_spacing_ghz / 2000, 6)),
      band_high_thz(
          rounded(band_low_thz + equipment.largest_size() * equipment.channel_spacing_ghz / 1000, 6)) {}

std::string EquipmentField::path() const {
  return section.empty() ? std::string(key) : fmt::format("{}.{}", section, key);
}

std::vector<EquipmentField> fields_of(EquipmentForm& form) {
  std::vector<EquipmentField> fields;
  for (const auto& group :
       {catalogue_fields(form.equipment), optical_fields(form), operating_fields(form.equipment)}) {
    for (const EquipmentField& field : group) {
      if (!field.only_in || field.only_in == form.equipment.catalogue) fields.push_back(field);
    }
  }
  return fields;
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

std::vector<EquipmentField> fields_of(Transponder& transponder) {
  return {{"", "name", &transponder.name, name_length},
          {"", "price", &transponder.price, valid::price},
          {"", "part_number", &transponder.part_number, label_length}};
}

std::vector<EquipmentField> fields_of(TransponderMode& mode) {
  return {{"", "name", &mode.name, name_length},
          {"", "transponder", &mode.transponder, name_length},
          {"", "gbps", &mode.gbps, rate_range_gbps},
          {"", "gbaud", &mode.gbaud, {1, 10'000}},
          {"", "width_ghz", &mode.width_ghz, {1, 100'000}},
          {"", "osnr_db", &mode.osnr_db, osnr_range_db},
          {"", "tx_osnr_db", &mode.tx_osnr_db, osnr_range_db},
          {"",
           "dispersion_limit_ps_nm",
           &mode.dispersion_limit_ps_nm,
           {.low = 0, .high = 1e9, .above_low = true}},
          {"", "pmd_limit_ps", &mode.pmd_limit_ps, pmd_limit_range_ps}};
}

std::vector<EquipmentField> fields_of(FibreType& type) {
  return {{"", "name", &type.name, name_length},
          {"", "dispersion_ps_nm_km", &type.dispersion_ps_nm_km, {0.5, 100}},
          {"", "area_um2", &type.area_um2, {10, 1000}}};
}

bool is_text_setting(std::string_view path) {
  return path == catalogue_key || path == "currency" || path.starts_with("part_numbers.") ||
         path.ends_with("].name") || path.ends_with("].transponder") || path.ends_with("].part_number");
}

}  // namespace lightplan::core
