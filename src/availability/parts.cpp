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

double cuts_per_hour(const Link& link, const Equipment& equipment) {
  return link.km * fibre_rate(link, equipment).per_hour;
}

ByPart failures_per_hour(const Parts& parts, const Equipment& equipment) {
  ByPart rates{};
  rates[fibre_part] = parts.cuts_per_hour;
  rates[amplifier_part] = parts.amplifiers * equipment.amplifier.per_hour;
  rates[terminal_part] = parts.terminals * equipment.terminal.per_hour;
  rates[regenerator_part] = parts.regenerators * equipment.regenerator.per_hour;
  rates[mux_part] = parts.muxes * equipment.mux.per_hour;
  rates[oxc_part] = parts.oxcs * equipment.oxc.per_hour;
  return rates;
}

double plain_hazard(const Parts& parts, const Equipment& equipment) {
  const ByPart hazards = hazards_of(parts, {}, equipment);
  return std::accumulate(hazards.begin(), hazards.end(), 0.0);
}

RestoredDowntime restored_downtime(const DemandParts& parts, std::span<const double> unavailabilities,
                                   const Equipment& equipment) {
  RestoredDowntime down{.ends = 1};
  double all_lit_down = 1;
  double last_failures_per_hour = 0;  // Of a lit path while the others are down.
  for (std::size_t path = 0; path + 1 < parts.paths.size(); ++path) {
    const Parts& lit = parts.paths[path];
    down.ends *=
        path_unavailability({.terminals = 2 * lit.wavelengths, .wavelengths = lit.wavelengths}, equipment);
    const ByPart rates = failures_per_hour(lit, equipment);
    last_failures_per_hour = last_failures_per_hour * unavailabilities[path] +
                             std::accumulate(rates.begin(), rates.end(), 0.0) * all_lit_down;
    all_lit_down *= unavailabilities[path];
  }
  const double out_of_reach = 1 - (1 - unavailabilities.back()) * std::exp(-parts.rival_hazard);
  down.unrestored = std::max(0.0, all_lit_down - down.ends) * out_of_reach;
  down.switching = last_failures_per_hour * equipment.restoration_minutes / 60;
  return down;
}

double downtime_minutes(const DemandParts& parts, const Equipment& equipment) {
  if (parts.paths.empty()) return minutes_per_year;
  double all_paths_down = 1;
  std::array<double, most_paths> each{};
  const std::size_t paths = parts.paths.size();
  for (std::size_t path = 0; path < paths; ++path) {
    const double down = parts.restores && path + 1 == paths
                            ? series_unavailability(parts.paths[path], {}, equipment)
                            : path_unavailability(parts.paths[path], equipment);
    all_paths_down *= down;
    if (parts.restores) each.at(path) = down;
  }
  if (parts.restores)
    all_paths_down = restored_downtime(parts, std::span(each).first(paths), equipment).sum();
  const double shared_down = series_unavailability(parts.shared, {}, equipment);
  return minutes_per_year * (shared_down + (1 - shared_down) * all_paths_down);
}

}  // namespace lightplan::core
