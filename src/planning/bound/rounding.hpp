#pragma once

#include <vector>

#include "planning/problem_data.hpp"

namespace lightplan::core {

/// A demand, as the bound sees it.
struct PricedDemand {
  SetRequest request;
  int slots = 0;   ///< Of each path.
  Weights prices;  ///< For each path, with all modules full: the weights of linear prices.
};

/// The least work for each demand at which `bound_with_rounding` is worth calling.
[[nodiscard]] double rounding_work_a_demand(const ProblemData& data);

/// A lower bound that also counts modules that are not full, and what is paid once for a lit link.
///
/// Demands choose their routes, and each link separately chooses the demands that would fill its modules
/// best. A Lagrange multiplier for each demand and link is added on one side and taken off on the other. They
/// cancel in any real design, so the sum of all these choices is a bound whatever the multipliers are. A
/// subgradient method looks for good ones.
[[nodiscard]] double bound_with_rounding(const ProblemData& data, const std::vector<PricedDemand>& traffic,
                                         double best_cost, double work);

}  // namespace lightplan::core
