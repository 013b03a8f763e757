#include "planning/channel_planning.hpp"

#include <algorithm>
#include <functional>
#include <optional>

#include "resources/modules.hpp"
#include "spectrum/channel_plan.hpp"
#include "spectrum/seating.hpp"

namespace lightplan::core {
namespace {

std::vector<Isolation> first_isolation(const ProblemData& data, const Outcome& aggregate) {
  // A second fibre on every link raises a path's downtime by up to about this share.
  constexpr double second_fibre_share = 0.05;
  std::vector<Isolation> isolation;
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    const double margin = second_fibre_share * aggregate.plan.demands[demand].paths.size() *
                          (aggregate.minutes[demand] - data.floor_minutes());
    const bool is_tight = aggregate.over_target[demand] == 0 &&
                          aggregate.minutes[demand] + margin > data.target_of(demand).value_or(infinite);
    isolation.push_back(is_tight ? Isolation::keep_together : Isolation::none);
  }
  return isolation;
}

FragmentedLinks fragmented(const ProblemData& data, const Plan& plan,
                           const std::vector<LinkIndex>& overfull) {
  // Around what stands no capacity is sure, so it is sought in steps.
  constexpr int steps = 16;
  const std::vector<int> loads = link_loads(data.problem, plan, data.standing.pools);
  std::map<LinkIndex, int> capacities;
  for (const LinkIndex link : overfull) {
    const int sure =
        data.standing.links[link].is_lit()
            ? loads[link]
            : sure_capacity_of(data.network.links[link], data.equipment, widest_slots(data.modes));
    capacities[link] = sure < loads[link] ? std::max(0, sure) : loads[link] - 1 - loads[link] / steps;
  }
  return FragmentedLinks(std::move(capacities));
}

/// The demands that stand and have a target, and those that may be their rivals.
std::vector<DemandIndex> bearing_on_targets(const ProblemData& data) {
  std::vector<DemandIndex> demands = data.standing_on_target;
  for (DemandIndex demand = 0; const DemandPlan& plan : data.standing.design.plan.demands) {
    if (has_restoration(plan.paths)) demands.push_back(demand);
    ++demand;
  }
  return demands;
}

/// Keeps further openings off the fibres of demands that stand.
void guard(const Design& standing, const std::vector<DemandIndex>& demands,
           std::vector<StandingLink>& links) {
  for (const DemandIndex demand : demands) {
    for (const Path& path : standing.plan.demands[demand].paths) {
      for (const Block& block : path.blocks) {
        for (std::size_t hop = 0; hop < path.links.size(); ++hop)
          links[path.links[hop]].fibres[block.fibres[hop]].may_be_opened = false;
      }
    }
  }
}

/// Gives the lit paths their channel plan as if there were no others. Returns the links that cannot hold
/// them.
std::vector<LinkIndex> seat_lit_paths(const ProblemData& data, const std::vector<StandingLink>& standing,
                                      const std::vector<Isolation>& isolation, const ChannelEffort& effort,
                                      Plan& plan) {
  Plan lit = plan;
  for (DemandPlan& demand : lit.demands)
    std::erase_if(demand.paths, [](const Path& path) { return path.restores; });
  light_aggregate_fibres(data.problem, data.standing, lit);
  std::vector<LinkIndex> overfull = add_channel_plan(data.problem, data.settings, standing, isolation,
                                                     {.first_fit = effort.first_fit}, data.control, lit);
  if (!overfull.empty()) return overfull;
  for (std::size_t demand = 0; demand < lit.demands.size(); ++demand)
    std::ranges::move(lit.demands[demand].paths, plan.demands[demand].paths.begin());
  plan.links = std::move(lit.links);
  return {};
}

/// Wide carriers, and those that must fit what is there, line up best when lit and held ones are seated
/// together. The lit paths' own channel plan packs narrow carriers better, and heeds their isolation;
/// restoration paths are then seated around it.
Outcome with_held_channels(const ProblemData& data, const Outcome& aggregate,
                           const std::vector<StandingLink>& standing, const std::vector<Isolation>& isolation,
                           const ChannelEffort& effort) {
  const auto first_new = static_cast<DemandIndex>(data.standing.design.plan.demands.size());
  const Design counted = data.standing.with(data.network.demands, aggregate.plan);
  const RivalBudgets budgets(counted, first_new, isolation);
  std::optional<Outcome> best;
  std::vector<LinkIndex> overfull;
  const auto seat_the_rest = [&](Plan plan) {
    Design design = data.standing.with(data.network.demands, std::move(plan));
    overfull =
        seat_open_paths(design, {&standing, &aggregate.plan, &budgets, effort.first_fit}, data.control);
    if (!overfull.empty()) return;
    design.plan.demands.erase(design.plan.demands.begin(), design.plan.demands.begin() + first_new);
    Outcome outcome = judged(data, std::move(design.plan), true);
    if (!best || outcome.better_than(*best)) best = std::move(outcome);
  };
  const bool is_wide = widest_slots(data.modes) > 1;
  if (is_wide || std::ranges::any_of(standing, &StandingLink::is_lit) ||
      std::ranges::any_of(data.network.links, [](const Link& link) { return link.max_fibres.has_value(); })) {
    Plan dark = aggregate.plan;
    for (std::size_t link = 0; link < standing.size(); ++link)
      dark.links[link].fibres.resize(standing[link].fibres.size());
    seat_the_rest(std::move(dark));
  }
  if (best && (data.control.should_stop() || (is_wide && best->over_target == aggregate.over_target)))
    return std::move(*best);
  Plan lit = aggregate.plan;
  overfull = seat_lit_paths(data, standing, isolation, effort, lit);
  if (overfull.empty()) seat_the_rest(std::move(lit));
  if (!best) throw fragmented(data, aggregate.plan, overfull);
  return std::move(*best);
}

/// Few blocks come first. Finer splitting is tried only where they prove dear.
Outcome with_channels(const ProblemData& data, const Outcome& aggregate,
                      const std::vector<StandingLink>& standing, const std::vector<Isolation>& isolation,
                      const ChannelEffort& effort) {
  if (std::ranges::any_of(aggregate.plan.demands, has_restoration, &DemandPlan::paths))
    return with_held_channels(data, aggregate, standing, isolation, effort);
  std::optional<Outcome> best;
  // A path has few wide carriers, so those may as well split freely from the start, as must those that fill
  // gaps.
  const bool splits_freely =
      widest_slots(data.modes) > 1 ||
      std::ranges::any_of(standing, [](const StandingLink& link) { return link.free_slots > 0; });
  for (const float range_price : splits_freely ? std::vector{0.6F} : std::vector{2.0F, 0.6F}) {
    Plan plan = aggregate.plan;
    const std::vector<LinkIndex> overfull =
        add_channel_plan(data.problem, data.settings, standing, isolation,
                         {range_price, effort.first_fit, effort.patience}, data.control, plan);
    if (!overfull.empty()) throw fragmented(data, aggregate.plan, overfull);
    Outcome outcome = judged(data, std::move(plan), true);
    if (!best || outcome.better_than(*best)) best = std::move(outcome);
    if (best->cost <= cheap_channel_plan * aggregate.cost || effort.first_fit || data.control.should_stop())
      break;
  }
  return std::move(*best);
}

}  // namespace

Outcome with_channel_plan(const ProblemData& data, const Outcome& aggregate, const ChannelEffort& effort) {
  std::vector<Isolation> isolation = first_isolation(data, aggregate);
  std::vector<StandingLink> standing = data.standing.links;
  std::optional<Outcome> best;
  // A new plan can split another demand than the last did, so the final round leaves none to chance.
  constexpr int rounds = 5;
  for (int round = 1; round <= rounds; ++round) {
    Outcome outcome = with_channels(data, aggregate, standing, isolation, effort);
    for (const bool guards_all : {false, true}) {
      if (outcome.harmed.empty()) break;
      guard(data.standing.design, guards_all ? bearing_on_targets(data) : outcome.harmed, standing);
      outcome = with_channels(data, aggregate, standing, isolation, effort);
    }
    if (data.control.should_stop()) round = std::max(round, rounds - 1);
    const std::vector<Isolation> before = isolation;
    for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
      if (outcome.over_target[demand] == 0 || aggregate.could_meet_target[demand] == 0) continue;
      outcome.over_target_by_channel_plan[demand] = 1;
      isolation[demand] = isolation[demand] == Isolation::none && round + 1 < rounds
                              ? Isolation::keep_together
                              : Isolation::own_fibres;
    }
    outcome.rival_hazards = aggregate.rival_hazards;
    if (!best || outcome.better_than(*best)) best = std::move(outcome);
    if (isolation == before) break;
    if (round + 1 == rounds) std::ranges::replace(isolation, Isolation::keep_together, Isolation::own_fibres);
  }
  return std::move(*best);
}

Outcome with_paths_lit_for_targets(const ProblemData& data, Outcome outcome) {
  for (;;) {
    Plan plan = outcome.plan;
    bool any_lit = false;
    for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
      std::vector<Path>& paths = plan.demands[demand].paths;
      for (Path& path : paths) path.blocks.clear();
      if (!data.network.demands[demand].lights_for_target || outcome.over_target[demand] == 0 ||
          !has_restoration(paths))
        continue;
      paths.back().restores = false;
      const bool is_limited =
          std::ranges::any_of(paths.back().links, [&](LinkIndex link) { return data.is_limited(link); });
      paths.back().restores =
          is_limited && !std::ranges::equal(link_loads(data.problem, plan, data.standing.pools),
                                            data.capacities, std::less_equal());
      any_lit = any_lit || !paths.back().restores;
    }
    if (!any_lit) return outcome;
    outcome = in_aggregate(data, std::move(plan));
    if (data.settings.has_channel_plan()) outcome = with_channel_plan(data, outcome);
  }
}

}  // namespace lightplan::core
