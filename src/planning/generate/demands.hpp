#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/problem.hpp"

namespace lightplan::core {

/// The defaults are those of the report's Table 2.
struct DemandRecipe {
  std::optional<int> count;  ///< By default 50, or one for each pair of nodes if there are fewer.
  int min_wavelengths = 10;
  int max_wavelengths = 80;
  /// Where there are any, each demand is one of these in place of a count of wavelengths.
  std::vector<double> rates_gbps;
};

[[nodiscard]] DemandRecipe demand_recipe_for(const Equipment& equipment);

/// Demands between random pairs of nodes that links connect. No pair comes again before every pair has come.
/// Where the catalogue has modes they are services, and those of one pair make one demand.
/// A seed gives the same demands on every platform. Throws InputError for a recipe that cannot be met.
[[nodiscard]] std::vector<Demand> generate_demands(const Problem& problem, const DemandRecipe& recipe,
                                                   std::uint64_t seed);

}  // namespace lightplan::core
