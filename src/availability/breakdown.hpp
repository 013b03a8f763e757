#pragma once

#include <optional>
#include <vector>

#include "availability/parts.hpp"

namespace lightplan::core {

enum class Formula {
  exact,     ///< Equation 11, and the binomial distribution for K out of M.
  additive,  ///< Equation 12, and Appendix A's approximation for K out of M.
};

struct Series {
  Parts parts;
  Tolerance tolerance;
};

/// A block of Table A.1.
struct SeriesFigures {
  Series series;
  ByPart by_part{};  ///< The unavailability of each kind on its own.
  double unavailability = 0;
};

/// Where a demand's downtime comes from.
struct Breakdown {
  SeriesFigures shared;
  std::vector<SeriesFigures> paths;
  double minutes = 0;
  /// Sums to `minutes`, or is all 0 with no path. The time that all paths are down is charged to each of
  /// them equally, and within a path to each kind by its part in that path's downtime.
  ByPart minutes_by_part{};
  std::optional<RestoredDowntime> restored;  ///< Where the last path is a restoration path.
  double rivals_unavailability = 0;
};

[[nodiscard]] Breakdown break_down(const Parts& shared, const std::vector<Series>& paths,
                                   const Equipment& equipment, Formula formula);
[[nodiscard]] Breakdown break_down(const DemandParts& parts, const Equipment& equipment, Formula formula);

/// 5 for an availability of 0.99999. Infinite for no downtime.
[[nodiscard]] double nines_of(double minutes);

}  // namespace lightplan::core
