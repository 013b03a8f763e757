#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/design.hpp"
#include "support/control.hpp"

namespace lightplan::core {

inline constexpr int most_simulated_years = 10'000'000;

struct SimulationOptions {
  int years = 10'000;
  std::uint64_t seed = 1;
  int threads = 0;                       ///< 0: one a core. It never changes the result.
  std::optional<double> target_minutes;  ///< For every demand, in place of the design's targets.
};

/// Minutes are a year's.
struct SimulatedDemand {
  double mean_minutes = 0;
  double low_minutes = 0;  ///< The mean's 95% interval.
  double high_minutes = 0;
  double outages_per_year = 0;
  double p95_minutes = 0;  ///< 95% of the years had this much downtime or less.
  double p99_minutes = 0;
  double worst_year_minutes = 0;
  std::optional<double> target_minutes;
  std::optional<double> chance_over_target;  ///< The share of the years that broke the target.
};

struct Simulation {
  int years = 0;  ///< Fewer than asked only if it was told to stop.
  std::uint64_t seed = 1;
  std::vector<SimulatedDemand> demands;  ///< In the network's order.
};

/// Draws failures and repairs of the design's parts, and watches every demand. It uses none of the
/// availability formulas, so it checks them. The design must be valid. Throws InputError for bad options.
[[nodiscard]] Simulation simulate(const Design& design, const SimulationOptions& options,
                                  const Control& control = {});

}  // namespace lightplan::core
