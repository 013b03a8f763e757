#include "planning/outcome.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "accounting/assessment.hpp"
#include "resources/modules.hpp"
#include "spectrum/channel_plan.hpp"

namespace lightplan::core {
namespace {

/// Each path then has amplifiers and MUX/DMUX of its own in place of the common ones.
double minutes_on_own_fibres(DemandParts parts, const Equipment& equipment) {
  for (Parts& path : parts.paths) {
    path.amplifiers += parts.shared.amplifiers;
    path.muxes += parts.shared.muxes;
  }
  parts.shared.amplifiers = parts.shared.muxes = 0;
  return downtime_minutes(parts, equipment);
}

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
  const std::vector<int> loads = link_loads(data.problem, plan);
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

/// Few blocks come first. Finer splitting is tried only where they prove dear.
Outcome with_channels(const ProblemData& data, const Outcome& aggregate,
                      const std::vector<StandingLink>& standing, const std::vector<Isolation>& isolation,
                      bool first_fit) {
  std::optional<Outcome> best;
  // A path has few wide carriers, so those may as well split freely from the start, as must those that fill
  // gaps.
  const bool splits_freely =
      widest_slots(data.modes) > 1 ||
      std::ranges::any_of(standing, [](const StandingLink& link) { return link.free_slots > 0; });
  for (const float range_price : splits_freely ? std::vector{0.6F} : std::vector{6.0F, 2.0F, 0.6F}) {
    Plan plan = aggregate.plan;
    const std::vector<LinkIndex> overfull = add_channel_plan(data.problem, data.settings, standing, isolation,
                                                             {range_price, first_fit}, data.control, plan);
    if (!overfull.empty()) throw fragmented(data, aggregate.plan, overfull);
    Outcome outcome = judged(data, std::move(plan), true);
    if (!best || outcome.better_than(*best)) best = std::move(outcome);
    if (best->cost <= cheap_channel_plan * aggregate.cost || first_fit || data.control.should_stop()) break;
  }
  return std::move(*best);
}

}  // namespace

Outcome judged(const ProblemData& data, Plan plan, bool has_channels) {
  Design design = data.standing.with(data.network.demands, plan);
  design.settings.channels = has_channels;
  // For this plan's cost, earlier years' purchases are as good as installed.
  const auto first_new = std::ssize(data.standing.design.plan.demands);
  for (DemandIndex demand = 0; demand < first_new; ++demand)
    design.problem.network.demands[demand].installed = true;
  for (LinkIndex link = 0; link < data.link_count(); ++link)
    design.problem.network.links[link].lit_fibres = data.standing.design.plan.links[link].fibres;
  const bool could_harm = has_channels && !data.standing_on_target.empty();
  const Assessment assessment = assess(design, could_harm ? 0 : static_cast<DemandIndex>(first_new));
  Outcome outcome{std::move(plan), assessment.new_cost};
  std::ranges::copy_if(data.standing_on_target, std::back_inserter(outcome.harmed), [&](DemandIndex demand) {
    return could_harm && !assessment.demands[demand].meets_target;
  });
  outcome.over_target_by_channel_plan.resize(data.demand_count());
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    const DemandAssessment& figures = assessment.demands[first_new + demand];
    outcome.plan.demands[demand].shortfalls.clear();
    std::vector<Path>& paths = outcome.plan.demands[demand].paths;
    std::vector<int> order(paths.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int path) { return figures.paths[path].unavailability; });
    std::vector<Path> sorted;
    sorted.reserve(order.size());
    for (const int path : order) sorted.push_back(std::move(paths[path]));
    paths = std::move(sorted);

    outcome.minutes.push_back(figures.minutes);
    outcome.over_target.push_back(static_cast<char>(data.target_of(demand) && !figures.meets_target));
    outcome.could_meet_target.push_back(
        static_cast<char>(outcome.over_target.back() == 0 ||
                          minutes_on_own_fibres(figures.parts, data.equipment) <= *data.target_of(demand)));
    outcome.missing +=
        missing_service(data, demand, static_cast<int>(paths.size()), data.paths_asked(demand));
  }
  return outcome;
}

bool Outcome::better_than(const Outcome& other) const {
  const auto rank = [](const Outcome& one) {
    return std::tuple(one.missing.gbps, std::ranges::count(one.over_target, 1), one.cost);
  };
  return rank(*this) < rank(other);
}

Outcome in_aggregate(const ProblemData& data, Plan plan) {
  light_aggregate_fibres(data.problem, data.standing, plan);
  for (LinkPlan& link : plan.links) {
    if (link.fibres.empty()) link.amplified.clear();
  }
  return judged(data, std::move(plan), false);
}

Outcome with_channel_plan(const ProblemData& data, const Outcome& aggregate, bool first_fit) {
  std::vector<Isolation> isolation = first_isolation(data, aggregate);
  std::vector<StandingLink> standing = data.standing.links;
  std::optional<Outcome> best;
  // A new plan can split another demand than the last did, so the final round leaves none to chance.
  constexpr int rounds = 5;
  for (int round = 1; round <= rounds; ++round) {
    Outcome outcome = with_channels(data, aggregate, standing, isolation, first_fit);
    for (bool is_first = true; !outcome.harmed.empty(); is_first = false) {
      guard(data.standing.design, is_first ? outcome.harmed : data.standing_on_target, standing);
      outcome = with_channels(data, aggregate, standing, isolation, first_fit);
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
    if (!best || outcome.better_than(*best)) best = std::move(outcome);
    if (isolation == before) break;
    if (round + 1 == rounds) std::ranges::replace(isolation, Isolation::keep_together, Isolation::own_fibres);
  }
  return std::move(*best);
}

RouteSet routes_of(const DemandPlan& plan) {
  RouteSet routes;
  for (const Path& path : plan.paths) routes.push_back(path.links);
  return routes;
}

}  // namespace lightplan::core
