#include "availability/parts.hpp"

#include <cmath>
#include <numeric>

#include "availability/redundancy.hpp"

namespace lightplan::core {
namespace {

double series_unavailability(const Parts& parts, const Tolerance& tolerance, const Equipment& equipment) {
  const ByPart hazards = hazards_of(parts, tolerance, equipment);
  return -std::expm1(-std::accumulate(hazards.begin(), hazards.end(), 0.0));
}

}  // namespace

double part_hazard(const FailureRate& rate) {
  const double odds = rate.per_hour * rate.repair_hours;
  // For real equipment four terms of the series are exact to the last bit, and far quicker than log1p.
  return odds < 1e-4 ? odds * (1 - odds * (0.5 - odds * (1.0 / 3 - odds * 0.25))) : std::log1p(odds);
}

ByPart hazards_of(const Parts& parts, const Tolerance& tolerance, const Equipment& equipment) {
  ByPart hazards{};
  hazards[fibre_part] = parts.fibre_hazard;
  hazards[amplifier_part] = parts.amplifiers * part_hazard(equipment.amplifier);
  hazards[terminal_part] = parts.terminals * part_hazard(equipment.terminal);
  hazards[regenerator_part] = parts.regenerators * part_hazard(equipment.regenerator);
  hazards[mux_part] = parts.muxes * part_hazard(equipment.mux);
  hazards[oxc_part] = parts.oxcs * part_hazard(equipment.oxc);
  if (tolerance.spare_amplifiers > 0) {
    hazards[amplifier_part] =
        group_hazard(parts.amplifiers, tolerance.spare_amplifiers, part_hazard(equipment.amplifier));
  }
  const double conversions = hazards[terminal_part] + hazards[regenerator_part];
  if (tolerance.spare_wavelengths > 0 && conversions > 0) {
    const double tolerant =
        group_hazard(tolerance.wavelengths, tolerance.spare_wavelengths, conversions / tolerance.wavelengths);
    hazards[terminal_part] *= tolerant / conversions;
    hazards[regenerator_part] *= tolerant / conversions;
  }
  return hazards;
}

double fibre_hazard(const Link& link, const Equipment& equipment) {
  return link.km * part_hazard(fibre_rate(link, equipment));
}

double path_unavailability(const Parts& parts, const Equipment& equipment) {
  return series_unavailability(parts, tolerance_of(parts.wavelengths, equipment), equipment);
}

double downtime_minutes(const DemandParts& parts, const Equipment& equipment) {
  if (parts.paths.empty()) return minutes_per_year;
  double all_paths_down = 1;
  for (const Parts& path : parts.paths) all_paths_down *= path_unavailability(path, equipment);
  const double shared_down = series_unavailability(parts.shared, {}, equipment);
  return minutes_per_year * (shared_down + (1 - shared_down) * all_paths_down);
}

}  // namespace lightplan::core
