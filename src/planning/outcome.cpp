#include "planning/outcome.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "accounting/assessment.hpp"
#include "support/sorted.hpp"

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
  const bool could_harm =
      has_channels == data.settings.has_channel_plan() && !data.standing_on_target.empty();
  const Assessment assessment = assess(design, {could_harm ? 0 : static_cast<DemandIndex>(first_new),
                                                !has_channels && data.settings.has_channel_plan()});
  Outcome outcome{std::move(plan), assessment.new_cost};
  std::ranges::copy_if(data.standing_on_target, std::back_inserter(outcome.harmed), [&](DemandIndex demand) {
    return could_harm && !assessment.demands[demand].meets_target;
  });
  for (const DemandIndex demand : outcome.harmed) {
    for (const DemandIndex rival : assessment.spares.rivals_of(demand)) {
      if (rival >= first_new) insert_once(outcome.harmful, static_cast<DemandIndex>(rival - first_new));
    }
  }
  outcome.over_target_by_channel_plan.resize(data.demand_count());
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    const DemandAssessment& figures = assessment.demands[first_new + demand];
    outcome.plan.demands[demand].shortfalls.clear();
    std::vector<Path>& paths = outcome.plan.demands[demand].paths;
    std::vector<int> order(paths.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int path) {
      return std::pair(paths[path].restores, figures.paths[path].unavailability);
    });
    std::vector<Path> sorted;
    sorted.reserve(order.size());
    for (const int path : order) sorted.push_back(std::move(paths[path]));
    paths = std::move(sorted);

    outcome.minutes.push_back(figures.minutes);
    outcome.rival_hazards.push_back(figures.parts.rival_hazard);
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
    return std::tuple(one.missing.gbps, one.harmed.size(), std::ranges::count(one.over_target, 1), one.cost);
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

}  // namespace lightplan::core
