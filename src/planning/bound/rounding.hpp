#pragma once

#include <vector>

#include "planning/problem_data.hpp"

namespace lightplan::core {

/// A demand, as the bound sees it.
struct Traffic {
  SetRequest request;
  int wavelengths = 0;
  Weights prices;  ///< For each wavelength, with all modules full: a tariff's weights.
};

/// The least work for each demand at which `bound_with_rounding` is worth calling.
[[nodiscard]] double rounding_work_a_demand(const ProblemData& data);

/// A lower bound that also counts modules that are not full, and what is paid once for a lit link.
///
/// Demands choose their routes, and each link separately chooses the demands that would fill its modules
/// best. Side multipliers between each demand and each link cancel out in any real design, so the sum of all
/// these choices is a bound whatever the multipliers are. A subgradient method looks for good ones.
[[nodiscard]] double bound_with_rounding(const ProblemData& data, const std::vector<int>& fewest_huts,
                                         const std::vector<Traffic>& traffic, double best_cost, double work);

}  // namespace lightplan::core
