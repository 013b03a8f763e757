#include "planning/joint/safety_net.hpp"

#include <algorithm>
#include <utility>

#include "planning/channel_planning.hpp"
#include "planning/sequential/sequential.hpp"

namespace lightplan::core {
namespace {

/// With the room that it would count on by itself, which its own carriers decide.
Outcome sequential_with_channels(const ProblemData& data) {
  Circumstances circumstances = data.circumstances;
  for (circumstances.fragmented.clear();;) {
    try {
      return plan_sequentially(ProblemData(data.problem, data.settings, data.control, circumstances),
                               {.channels = true});
    } catch (const FragmentedLinks& found) {
      for (const auto& [link, slots] : found.links) circumstances.fragmented[link] = slots;
    }
  }
}

}  // namespace

Outcome sequential_rival(const ProblemData& data) {
  return plan_sequentially(data, {.reports_progress = false});
}

std::optional<Outcome> if_better(const ProblemData& data, Outcome rival, const Outcome& best) {
  // A channel plan only adds cost, and as a rule downtime, so it is made only where it could change the
  // answer.
  if (data.settings.has_channel_plan() &&
      (rival.better_than(best) || !data.circumstances.fragmented.empty())) {
    if (data.control.should_stop()) return std::nullopt;
    rival = sequential_with_channels(data);
  }
  return rival.better_than(best) ? std::optional(std::move(rival)) : std::nullopt;
}

bool sequential_is_far_behind(const ProblemData& data, const Outcome& best, double gap) {
  constexpr double far_behind = 0.15;
  if (best.missing != MissingService() || std::ranges::count(best.over_target, 1) > 0 || gap > far_behind)
    return false;
  const std::optional<double> cost = cost_on_shortest_routes(data);
  return cost && *cost > (1 + far_behind) * best.cost;
}

}  // namespace lightplan::core
