#include "planning/joint/channel_stage.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "planning/channel_planning.hpp"
#include "planning/joint/insertion.hpp"
#include "planning/rwa/ejection_search.hpp"

namespace lightplan::core {
namespace {

bool is_at_a_limit(const ProblemData& data, const Plan& plan) {
  return std::ranges::any_of(std::views::iota(0, data.link_count()), [&](LinkIndex link) {
    const std::optional<int> most = data.network.links[link].max_fibres;
    return most && !plan.links[link].fibres.empty() &&
           std::ssize(plan.links[link].fibres) - std::ssize(data.standing.links[link].fibres) >= *most;
  });
}

std::size_t regenerations(const Plan& plan) {
  std::size_t count = 0;
  for (const DemandPlan& demand : plan.demands) {
    for (const Path& path : demand.paths) count += path.regenerate_at.size();
  }
  return count;
}

void keep_better(Outcome& best, std::optional<Outcome> other) {
  if (other && other->better_than(best)) best = std::move(*other);
}

}  // namespace

Outcome ChannelStage::with_channels(const Outcome& counted, int effort) {
  data_.control.report("planning channels");
  const std::vector<LitLink>& links = search_.solution().links();
  Outcome best;
  try {
    best = with_channel_plan(data_, counted, {.patience = effort});
  } catch (const FragmentedLinks&) {
    std::optional<Outcome> packed = repacked(counted, links, effort);
    // Routes that were fitted to less room may serve more.
    if (!packed || counted.missing < packed->missing) throw;
    return std::move(*packed);
  }
  try_insertions(counted, best);
  if (best.cost > cheap_channel_plan * counted.cost || regenerations(best.plan) > regenerations(counted.plan))
    keep_better(best, repacked(best, links, effort));
  return best;
}

Outcome ChannelStage::improved(Outcome planned) {
  keep_better(planned, repacked(planned, search_.lines_of(planned.plan), 1));
  return planned;
}

void ChannelStage::try_insertions(const Outcome& counted, Outcome& best) const {
  bool has_standing_room = false;
  bool lights_fibres = false;
  for (LinkIndex link = 0; link < data_.link_count(); ++link) {
    has_standing_room = has_standing_room || data_.standing.links[link].free_slots > 0;
    lights_fibres =
        lights_fibres || best.plan.links[link].fibres.size() > data_.standing.links[link].fibres.size();
  }
  const bool is_near_count = best.cost <= cheap_channel_plan * counted.cost;
  if (data_.has_restoration || !lights_fibres || (is_near_count && !has_standing_room)) return;
  for (const Plan* lit_ahead : {static_cast<const Plan*>(nullptr), &counted.plan}) {
    std::optional<Plan> plan = inserted_plan(data_, search_.pools(), search_.solution(), lit_ahead);
    if (!plan) continue;
    if (Outcome outcome = judged(data_, std::move(*plan), true); outcome.harmed.empty())
      keep_better(best, std::move(outcome));
  }
}

std::optional<Outcome> ChannelStage::repacked(const Outcome& start, const std::vector<LitLink>& links,
                                              int effort) {
  constexpr double usual_work = 2e8;
  if (data_.has_restoration || !is_at_a_limit(data_, start.plan)) return std::nullopt;
  data_.control.report("choosing routes and channels together");
  std::optional<Plan> plan =
      packed_by_ejection(data_, search_.pools(), links, start.plan, effort * usual_work, packings_++);
  if (!plan) return std::nullopt;
  Outcome packed = judged(data_, std::move(*plan), true);
  if (!packed.harmed.empty()) return std::nullopt;
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    packed.over_target_by_channel_plan[demand] =
        static_cast<char>(packed.over_target[demand] != 0 &&
                          (start.over_target[demand] == 0 || start.over_target_by_channel_plan[demand] != 0));
  }
  return packed;
}

}  // namespace lightplan::core
