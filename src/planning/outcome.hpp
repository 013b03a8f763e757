#pragma once

#include <vector>

#include "model/design.hpp"
#include "planning/problem_data.hpp"
#include "planning/service.hpp"

namespace lightplan::core {

/// A complete plan, with the accounts' verdict on it.
struct Outcome {
  Plan plan;
  double cost = 0;                ///< Of what it adds to what stands.
  std::vector<double> minutes;    ///< By demand.
  std::vector<char> over_target;  ///< By demand.
  /// By demand: that of the rivals from which no channel plan could keep it.
  std::vector<double> rival_hazards;
  std::vector<char> over_target_by_channel_plan;
  /// By demand: on target, or it would be if its two paths had no fibre in common.
  std::vector<char> could_meet_target;
  std::vector<DemandIndex> harmed;   ///< Those that stand, and that it puts over their target.
  std::vector<DemandIndex> harmful;  ///< Those of its own that are rivals of those.
  MissingService missing;            ///< Of the paths that were asked for.
  bool within_solver_gap = true;     ///< Of the sequential method's integer program.

  /// More paths served, then more targets met, then cheaper.
  [[nodiscard]] bool better_than(const Outcome& other) const;
};

/// Recounts a plan that has its fibres, and puts each working path first.
[[nodiscard]] Outcome judged(const ProblemData& data, Plan plan, bool has_channels);

/// Lights the aggregate fibres for a plan's routes, and judges it.
[[nodiscard]] Outcome in_aggregate(const ProblemData& data, Plan plan);

}  // namespace lightplan::core
