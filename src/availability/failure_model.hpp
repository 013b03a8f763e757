#pragma once

#include <vector>

#include "model/problem.hpp"
#include "routing/overlap.hpp"

// What fails, how often, and what a path survives. The formulas and the simulation both start from here.

namespace lightplan::core {

/// Of one km of this link: its own figures where it has them, else the equipment's.
[[nodiscard]] FailureRate fibre_rate(const Link& link, const Equipment& equipment);

/// The partial failures that a path survives (Appendix A of the report).
struct Tolerance {
  int wavelengths = 1;  ///< The terminals and regenerators are shared evenly among these.
  int spare_wavelengths = 0;
  int spare_amplifiers = 0;
};

[[nodiscard]] Tolerance tolerance_of(int wavelengths, const Equipment& equipment);

/// How a link's length counts for one path of a demand. The rest of the link is duct that another path's
/// `common` already counts.
struct DuctShare {
  double own = 1;     ///< A cut here takes down this path.
  double common = 0;  ///< A cut here takes down the demand.
};

/// For each link of each route. A shared link is common duct. So is a shared risk group's measured
/// length; where it has none, all that the path with less fibre in the group has there.
[[nodiscard]] std::vector<std::vector<DuctShare>> duct_shares(const Problem& problem, const RouteSet& routes,
                                                              const Overlap& overlap);

}  // namespace lightplan::core
