#pragma once

#include <vector>

#include "model/design.hpp"
#include "planning/problem_data.hpp"

namespace lightplan::core {

/// A complete plan, with the accounts' verdict on it.
struct Outcome {
  Plan plan;
  double cost = 0;
  std::vector<double> minutes;    ///< By demand.
  std::vector<char> over_target;  ///< By demand.
  std::vector<char> over_target_by_channel_plan;
  double missing_service = 0;  ///< The `service_value` of the paths that were asked for and not given.

  bool within_solver_gap = true;  ///< Of the sequential method's integer program.

  /// More paths served, then more targets met, then cheaper.
  [[nodiscard]] bool better_than(const Outcome& other) const;
};

/// What it is worth to give a demand `paths` paths where not all can have theirs: a first path comes before
/// anyone's protection, and that before anyone's added path.
[[nodiscard]] double service_value(const ProblemData& data, DemandIndex demand, int paths);

/// Lights the aggregate fibres for a plan's routes, and puts each working path first.
[[nodiscard]] Outcome in_aggregate(const ProblemData& data, Plan plan);

/// Adds the channel plan. A target that is met in aggregate stays met, unless `max_fibres` is in the way.
[[nodiscard]] Outcome with_channel_plan(const ProblemData& data, const Outcome& aggregate);

[[nodiscard]] RouteSet routes_of(const DemandPlan& plan);

}  // namespace lightplan::core
