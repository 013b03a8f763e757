#include "read/equipment/consistency.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

using SettingFaults = std::vector<SettingFault>;

constexpr double setting_slack = 1e-9;

int fillable_channels(int channels, const Equipment& equipment) {
  return static_cast<int>(channels * equipment.highest_fill + setting_slack);
}

void order_modules(std::vector<Module>& modules, SettingFaults& faults) {
  std::ranges::sort(modules, {}, &Module::channels);
  for (std::size_t at = 1; at < modules.size(); ++at) {
    const Module& small = modules[at - 1];
    const Module& large = modules[at];
    if (small.channels == large.channels) {
      faults.push_back({"prices.modules", fmt::format("size {} is listed twice", large.channels)});
    } else if (large.amplifier_price < small.amplifier_price || large.mux_price < small.mux_price) {
      faults.push_back(
          {"prices.modules",
           fmt::format("size {} has a lower price than size {}. Mend it, or leave the smaller size out",
                       large.channels, small.channels)});
    }
  }
}

void order_budgets(std::vector<LinkBudget>& budgets, SettingFaults& faults) {
  std::ranges::sort(budgets, {}, &LinkBudget::span_km);
  for (std::size_t at = 1; at < budgets.size(); ++at) {
    if (budgets[at - 1].span_km == budgets[at].span_km) {
      faults.push_back({"reach.link_budgets", fmt::format("{} km is listed twice", budgets[at].span_km)});
    } else if (budgets[at].max_spans > budgets[at - 1].max_spans) {
      faults.push_back({"reach.link_budgets",
                        fmt::format("{} km allows more spans than {} km, but longer spans add more noise",
                                    budgets[at].span_km, budgets[at - 1].span_km)});
    }
  }
}

template <typename Entry>
void check_names_differ(const std::vector<Entry>& entries, std::string_view list, SettingFaults& faults) {
  std::set<std::string> names;
  for (std::size_t at = 0; at < entries.size(); ++at) {
    if (names.insert(folded(entries[at].name)).second) continue;
    faults.push_back({fmt::format("{}[{}].name", list, at),
                      fmt::format("{} is listed twice", in_quotes(entries[at].name))});
  }
}

/// ITU-T G.694.1 puts a slot's edges on multiples of half a slot from 193.1 THz.
void cut_band_into_slots(EquipmentForm& form, SettingFaults& faults) {
  constexpr double anchor_thz = 193.1;
  Equipment& equipment = form.equipment;
  const double slot_thz = equipment.channel_spacing_ghz / 1000;
  const double steps = rounded((form.band_low_thz - anchor_thz) / (slot_thz / 2), 6);
  const double slots = rounded((form.band_high_thz - form.band_low_thz) / slot_thz, 6);
  if (slots < 1 || slots > most_channels) {
    faults.push_back({"band", fmt::format("from {} to {} THz must be 1 to {} slots of {} GHz",
                                          form.band_low_thz, form.band_high_thz,
                                          with_thousands(most_channels), equipment.channel_spacing_ghz)});
  } else if (steps != std::floor(steps)) {
    faults.push_back({"band.low_thz", fmt::format("{} THz is not on the flexible grid. The next edge is {}",
                                                  form.band_low_thz,
                                                  rounded(anchor_thz + std::ceil(steps) * slot_thz / 2, 6))});
  } else if (slots != std::floor(slots)) {
    faults.push_back(
        {"band", fmt::format("from {} to {} THz is no whole number of {} GHz slots. End it at {}",
                             form.band_low_thz, form.band_high_thz, equipment.channel_spacing_ghz,
                             rounded(form.band_low_thz + std::floor(slots) * slot_thz, 6))});
  } else {
    equipment.first_channel_thz = rounded(form.band_low_thz + slot_thz / 2, 6);
    equipment.modules.front().channels = static_cast<int>(slots);
  }
}

/// With no line between the two ends, only the transmitter and the add and drop stages add noise.
double back_to_back_osnr_db(const TransponderMode& mode, const LineSystem& line) {
  return -10 * std::log10(std::pow(10, -mode.tx_osnr_db / 10) + std::pow(10, -line.add_drop_osnr_db / 10));
}

}  // namespace

std::vector<SettingFault> settle_settings(EquipmentForm& form) {
  Equipment& equipment = form.equipment;
  SettingFaults faults;
  order_modules(equipment.modules, faults);
  order_budgets(equipment.link_budgets, faults);
  check_names_differ(equipment.fibre_types, "fibre.types", faults);
  check_names_differ(equipment.transponders, "transponders", faults);
  check_names_differ(equipment.modes, "modes", faults);
  if (equipment.catalogue == CatalogueKind::coherent) cut_band_into_slots(form, faults);
  if (const int channels = equipment.modules.front().channels; fillable_channels(channels, equipment) == 0) {
    faults.push_back({"channels.highest_fill",
                      fmt::format("{} leaves no channel of a fibre of {}. Raise it to {} or more",
                                  equipment.highest_fill, channels, std::ceil(1e4 / channels) / 1e4)});
  }
  for (TransponderMode& mode : equipment.modes) {
    for (const Transponder& transponder : equipment.transponders) {
      if (folded(transponder.name) == folded(mode.transponder)) mode.transponder = transponder.name;
    }
  }
  return faults;
}

std::optional<std::string> why_unusable(const TransponderMode& mode, const Equipment& equipment) {
  std::vector<std::string> transponders;
  transponders.reserve(equipment.transponders.size());
  for (const Transponder& transponder : equipment.transponders) transponders.push_back(transponder.name);
  if (std::ranges::count(transponders, mode.transponder) == 0) {
    return fmt::format("no transponder is named {}. Add it to \"transponders\", which has {}",
                       in_quotes(mode.transponder), list_of(transponders));
  }
  const double slot_ghz = equipment.channel_spacing_ghz;
  const auto in_whole_slots = [&](double ghz) {
    return std::ceil(ghz / slot_ghz - setting_slack) * slot_ghz;
  };
  if (mode.gbaud > most_baud_share * mode.width_ghz + setting_slack) {
    return fmt::format("{} GBd is above {} of its width of {} GHz. Widen it to {} GHz", mode.gbaud,
                       most_baud_share, mode.width_ghz, in_whole_slots(mode.gbaud / most_baud_share));
  }
  const double band_ghz = equipment.largest_size() * slot_ghz;
  const double fillable_ghz = fillable_channels(equipment.largest_size(), equipment) * slot_ghz;
  if (in_whole_slots(mode.width_ghz) > band_ghz) {
    return fmt::format("its {} GHz are wider than the band's {} GHz. Widen the band, or mend its width",
                       mode.width_ghz, band_ghz);
  }
  if (in_whole_slots(mode.width_ghz) > fillable_ghz) {
    return fmt::format("its {} GHz are wider than the {} GHz that may be filled. Raise channels.highest_fill",
                       mode.width_ghz, fillable_ghz);
  }
  const double best_db = back_to_back_osnr_db(mode, equipment.line_system);
  if (best_db <= mode.osnr_db + equipment.margin_db) {
    return fmt::format(
        "it needs an OSNR of {} dB and a margin of {} dB, but its transmitter ({} dB) and add and drop ({} "
        "dB) "
        "leave {:.1f} dB even back to back. Mend these figures, or lower reach.margin_db",
        mode.osnr_db, equipment.margin_db, mode.tx_osnr_db, equipment.line_system.add_drop_osnr_db, best_db);
  }
  return std::nullopt;
}

}  // namespace lightplan::core
