#include "write/margins.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "write/exports/labels.hpp"

namespace lightplan::core {

std::optional<MarginCensus> margin_census(const Assessment& assessment, const Equipment& equipment) {
  std::optional<MarginCensus> census;
  for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
    for (const PathAssessment& path : assessment.demands[demand].paths) {
      const double margin_db = least_margins(path.trace).noise_db;
      if (!census) census = {margin_db, demand};
      if (margin_db < census->least_db) {
        census->least_db = margin_db;
        census->least_on = demand;
      }
      const double spare_db = shown_margin_db(margin_db - equipment.margin_db);
      if (spare_db < thin_margin_db) ++census->thin_paths;
      if (spare_db <= 0) ++census->spent_paths;
    }
  }
  return census;
}

double shown_margin_db(double margin_db) {
  // The reach rule's tolerance must not turn a margin of 2 dB into 1.99.
  constexpr double slack_db = 1e-4;
  return std::floor((margin_db + slack_db) * 100) / 100;
}

}  // namespace lightplan::core
