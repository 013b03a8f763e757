#pragma once

#include <optional>

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// A splice or two more, and a path with less than this to spare is past its limit.
inline constexpr double thin_margin_db = 0.5;

/// How near the paths come to their noise limits. A path's margin is that of its worst segment.
struct MarginCensus {
  double least_db = 0;  ///< With the margin that the equipment keeps.
  DemandIndex least_on = 0;
  int thin_paths = 0;   ///< With less than `thin_margin_db` beyond what the equipment keeps.
  int spent_paths = 0;  ///< Those of them with nothing beyond it.
};

/// Nothing for a design without paths.
[[nodiscard]] std::optional<MarginCensus> margin_census(const Assessment& assessment,
                                                        const Equipment& equipment);

/// To a hundredth of a dB, rounded down. An installed path may have less than 0, or minus infinity.
[[nodiscard]] double shown_margin_db(double margin_db);

}  // namespace lightplan::core
