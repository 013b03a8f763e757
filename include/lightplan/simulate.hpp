#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lightplan/design.hpp"

namespace lightplan {

/// The flags of `lightplan simulate`, with the same defaults.
struct SimulationOptions {
  int years = 10'000;
  std::optional<double> target_minutes{};  ///< For every demand, in place of the design's targets.
  std::uint64_t seed = 1;
  int threads = 0;  ///< 0: one a core. It never changes the result.
};

/// Minutes are a year's.
struct SimulatedDemand {
  std::string id;
  double formula_minutes = 0;  ///< What the design states.
  double mean_minutes = 0;
  double low_minutes = 0;  ///< The mean's 95% interval.
  double high_minutes = 0;
  double outages_per_year = 0;
  double p95_minutes = 0;  ///< 95% of the years had this much downtime or less.
  double p99_minutes = 0;
  double worst_year_minutes = 0;
  std::optional<double> target_minutes;
  std::optional<double> chance_over_target;  ///< The share of the years that broke the target.
  double availability_percent = 0;           ///< By `mean_minutes`.
  std::vector<Service> services{};
};

struct Simulation {
  int years = 0;                         ///< Fewer than asked only if it was stopped.
  std::vector<SimulatedDemand> demands;  ///< In the design's order.
  Report report{};
};

/// Draws years of failures and repairs, and watches every demand.
[[nodiscard]] LIGHTPLAN_API Simulation simulate(const Design& design, const SimulationOptions& options = {},
                                                const Control& control = {});

}  // namespace lightplan
