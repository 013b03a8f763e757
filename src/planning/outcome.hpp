#pragma once

#include <exception>
#include <map>
#include <utility>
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

/// Thrown where the channel plan finds no way to put whole carriers on some links within their `max_fibres`,
/// though their slots add up. The problem must then be planned again with these as `fragmented`.
struct FragmentedLinks : std::exception {
  explicit FragmentedLinks(std::map<LinkIndex, int> found) : links(std::move(found)) {}
  std::map<LinkIndex, int> links;  ///< Each with fewer slots than it was given.
};

/// Recounts a plan that has its fibres, and puts each working path first.
[[nodiscard]] Outcome judged(const ProblemData& data, Plan plan, bool has_channels);

/// Lights the aggregate fibres for a plan's routes, and judges it.
[[nodiscard]] Outcome in_aggregate(const ProblemData& data, Plan plan);

/// A channel plan that costs no more than this many times the aggregate count is not worth a further try.
inline constexpr double cheap_channel_plan = 1.0075;

/// Adds the channel plan. A target that is met in aggregate stays met, unless `max_fibres` is in the way, and
/// so does one that is met by what stands.
[[nodiscard]] Outcome with_channel_plan(const ProblemData& data, const Outcome& aggregate,
                                        bool first_fit = false);

/// Lights the restoration paths of the demands that allow it and miss their targets, as far as there is room.
/// That takes rivals from the others, and gives them none.
[[nodiscard]] Outcome with_paths_lit_for_targets(const ProblemData& data, Outcome outcome);

}  // namespace lightplan::core
