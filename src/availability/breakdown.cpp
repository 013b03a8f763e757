#include "availability/breakdown.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "availability/redundancy.hpp"

namespace lightplan::core {
namespace {

double sum_of(const ByPart& figures) { return std::accumulate(figures.begin(), figures.end(), 0.0); }

double down_share(double hazard) { return -std::expm1(-hazard); }

/// Table A.2: a wavelength's terminals and regenerators are one part, of which K out of M must work.
double estimate_wavelengths(const Series& series, const Equipment& equipment) {
  const auto& [parts, tolerance] = series;
  const double per_hour =
      (parts.terminals * equipment.terminal.per_hour + parts.regenerators * equipment.regenerator.per_hour) /
      tolerance.wavelengths;
  const double hazard = (parts.terminals * part_hazard(equipment.terminal) +
                         parts.regenerators * part_hazard(equipment.regenerator)) /
                        tolerance.wavelengths;
  const FailureRate wavelength{per_hour, std::expm1(std::min(hazard, 100.0)) / per_hour};
  return estimate_group(tolerance.wavelengths, tolerance.spare_wavelengths, wavelength).unavailability;
}

ByPart additive_terms(const Series& series, const Equipment& equipment) {
  const auto& [parts, tolerance] = series;
  ByPart terms{};
  terms[fibre_part] = parts.km > 0 ? parts.km * down_share(parts.fibre_hazard / parts.km) : 0;
  terms[amplifier_part] = parts.amplifiers * down_share(part_hazard(equipment.amplifier));
  terms[terminal_part] = parts.terminals * down_share(part_hazard(equipment.terminal));
  terms[regenerator_part] = parts.regenerators * down_share(part_hazard(equipment.regenerator));
  terms[mux_part] = parts.muxes * down_share(part_hazard(equipment.mux));
  terms[oxc_part] = parts.oxcs * down_share(part_hazard(equipment.oxc));
  if (tolerance.spare_amplifiers >= parts.amplifiers) {
    terms[amplifier_part] = 0;
  } else if (tolerance.spare_amplifiers > 0 && terms[amplifier_part] > 0) {
    terms[amplifier_part] =
        estimate_group(parts.amplifiers, tolerance.spare_amplifiers, equipment.amplifier).unavailability;
  }
  const double conversions = terms[terminal_part] + terms[regenerator_part];
  if (tolerance.spare_wavelengths > 0 && conversions > 0) {
    const double scale = estimate_wavelengths(series, equipment) / conversions;
    terms[terminal_part] *= scale;
    terms[regenerator_part] *= scale;
  }
  return terms;
}

/// Also gives each kind's share of the series' downtime.
SeriesFigures figures_of(const Series& series, const Equipment& equipment, Formula formula, ByPart& shares) {
  const bool exact = formula == Formula::exact;
  const ByPart terms =
      exact ? hazards_of(series.parts, series.tolerance, equipment) : additive_terms(series, equipment);
  const auto unavailability_of = [&](double term) { return exact ? down_share(term) : std::min(term, 1.0); };
  const double total = sum_of(terms);
  SeriesFigures figures{.series = series, .unavailability = unavailability_of(total)};
  for (std::size_t kind = 0; kind < terms.size(); ++kind) {
    figures.by_part[kind] = unavailability_of(terms[kind]);
    if (total > 0) shares[kind] += terms[kind] / total;
  }
  return figures;
}

/// Charges `amount` to the kinds of part in proportion to `weights`.
void spread(double amount, const ByPart& weights, ByPart& into) {
  const double total = sum_of(weights);
  for (std::size_t kind = 0; kind < into.size() && total > 0; ++kind)
    into[kind] += amount * weights[kind] / total;
}

void count_restoration(const DemandParts& parts, const Equipment& equipment, Breakdown& breakdown) {
  std::vector<double> each;
  each.reserve(breakdown.paths.size());
  for (const SeriesFigures& path : breakdown.paths) each.push_back(path.unavailability);
  const RestoredDowntime down = restored_downtime(parts, each, equipment);
  const double shared_down = breakdown.shared.unavailability;
  breakdown.restored = down;
  breakdown.rivals_unavailability = down_share(parts.rival_hazard);
  breakdown.minutes = minutes_per_year * (shared_down + (1 - shared_down) * down.sum());
  ByPart weights{};
  weights[terminal_part] = down.ends;
  spread(shared_down, breakdown.shared.by_part, weights);
  spread(down.switching, failures_per_hour(parts.paths.front(), equipment), weights);
  for (const SeriesFigures& path : breakdown.paths)
    spread(down.unrestored / static_cast<double>(each.size()), path.by_part, weights);
  breakdown.minutes_by_part = {};
  spread(breakdown.minutes, weights, breakdown.minutes_by_part);
}

}  // namespace

Breakdown break_down(const Parts& shared, const std::vector<Series>& paths, const Equipment& equipment,
                     Formula formula) {
  ByPart shared_shares{};
  ByPart path_shares{};
  Breakdown breakdown{.shared = figures_of({.parts = shared}, equipment, formula, shared_shares),
                      .minutes = minutes_per_year};
  if (paths.empty()) return breakdown;
  double all_paths_down = 1;
  for (const Series& path : paths) {
    breakdown.paths.push_back(figures_of(path, equipment, formula, path_shares));
    all_paths_down *= breakdown.paths.back().unavailability;
  }
  const double shared_down = breakdown.shared.unavailability;
  breakdown.minutes = minutes_per_year * (shared_down + (1 - shared_down) * all_paths_down);
  if (breakdown.minutes <= 0) return breakdown;
  for (std::size_t kind = 0; kind < part_names.size(); ++kind) {
    const double weight = shared_down * shared_shares[kind] +
                          all_paths_down * path_shares[kind] / static_cast<double>(paths.size());
    breakdown.minutes_by_part[kind] = breakdown.minutes * weight / (shared_down + all_paths_down);
  }
  return breakdown;
}

Breakdown break_down(const DemandParts& parts, const Equipment& equipment, Formula formula) {
  std::vector<Series> paths;
  paths.reserve(parts.paths.size());
  for (const Parts& path : parts.paths) paths.push_back({path, tolerance_of(path.wavelengths, equipment)});
  if (parts.restores) paths.back().tolerance = {parts.paths.back().wavelengths};
  Breakdown breakdown = break_down(parts.shared, paths, equipment, formula);
  if (parts.restores) count_restoration(parts, equipment, breakdown);
  return breakdown;
}

double nines_of(double minutes) { return std::log10(minutes_per_year / minutes); }

}  // namespace lightplan::core
