#include "read/equipment/placeholders.hpp"

#include <algorithm>
#include <cmath>

namespace lightplan::core {
namespace {

double highest_gbaud(const Transponder& transponder, const std::vector<TransponderMode>& modes) {
  double gbaud = 0;
  for (const TransponderMode& mode : modes) {
    if (mode.transponder == transponder.name) gbaud = std::max(gbaud, mode.gbaud);
  }
  return gbaud;
}

}  // namespace

double placeholder_price(const Transponder& transponder, const std::vector<TransponderMode>& modes) {
  const Equipment defaults = default_equipment(CatalogueKind::coherent);
  const auto namesake = std::ranges::find(defaults.transponders, transponder.name, &Transponder::name);
  if (namesake != defaults.transponders.end()) return namesake->price;
  return std::ranges::min(
             defaults.transponders, {},
             [&](const Transponder& ours) {
               return std::abs(highest_gbaud(ours, defaults.modes) - highest_gbaud(transponder, modes));
             })
      .price;
}

std::vector<std::string> parts_at_default_prices(const Equipment& equipment) {
  const Equipment defaults = default_equipment(equipment.catalogue);
  const bool is_coherent = equipment.catalogue == CatalogueKind::coherent;
  std::vector<std::string> parts;
  if (!is_coherent && equipment.terminal_price == defaults.terminal_price) parts.emplace_back("terminal");
  if (!is_coherent && equipment.regenerator_price == defaults.regenerator_price)
    parts.emplace_back("regenerator");
  for (const Transponder& transponder : equipment.transponders) {
    const bool has_modes = highest_gbaud(transponder, equipment.modes) > 0;
    if (has_modes && transponder.price == placeholder_price(transponder, equipment.modes))
      parts.push_back(transponder.name + " transponder");
  }
  const auto any_size_keeps = [&](double Module::* price) {
    return std::ranges::any_of(equipment.modules, [&](const Module& module) {
      return std::ranges::any_of(defaults.modules, [&](const Module& ours) {
        return (is_coherent || ours.channels == module.channels) && ours.*price == module.*price;
      });
    });
  };
  if (any_size_keeps(&Module::amplifier_price)) parts.emplace_back("amplifier");
  if (any_size_keeps(&Module::mux_price)) parts.emplace_back(is_coherent ? "ROADM degree" : "MUX/DMUX");
  return parts;
}

}  // namespace lightplan::core
