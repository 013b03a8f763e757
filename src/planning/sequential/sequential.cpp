#include "planning/sequential/sequential.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "optics/hut_selection.hpp"
#include "optics/regenerators.hpp"
#include "planning/sequential/provisioning.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

/// By link: where an opaque design regenerates, whichever way a path runs.
using LinkRegenerations = std::vector<std::vector<HutIndex>>;

std::vector<Site> regenerators_of(const ProblemData& data, NodeIndex node, const Route& route,
                                  const LinkRegenerations& regenerations) {
  std::vector<Stop> stops;
  for (std::size_t hop = 0; hop < route.size(); ++hop) {
    const Link& link = data.network.links[route[hop]];
    append_stops(stops, route[hop], *data.report_lines[route[hop]], node == link.from, link.other_end(node),
                 [&](HutIndex hut) {
                   const bool allowed = data.is_opaque()
                                            ? std::ranges::binary_search(regenerations[route[hop]], hut)
                                            : link.huts[hut].can_regenerate;
                   return allowed ? 0 : Stop::no_room;
                 });
    node = link.other_end(node);
    stops.back().terminals = hop + 1 == route.size() || data.is_opaque() ||
                             link.leased != data.network.links[route[hop + 1]].leased;
  }
  return regenerate_late(stops, reach_limit(data.equipment), data.settings.relocate_regenerators);
}

Plan plan_of(const ProblemData& data, const std::vector<RouteSet>& routes,
             const LinkRegenerations& regenerations) {
  Plan plan;
  for (const std::optional<Line>& line : data.report_lines)
    plan.links.push_back({line.value_or(Line()).huts});
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    std::vector<Path>& paths = plan.demands.emplace_back().paths;
    for (const Route& route : routes[demand]) {
      paths.push_back(
          {route, regenerators_of(data, data.network.demands[demand].from, route, regenerations)});
    }
  }
  return plan;
}

/// One more path, on owned links if they have it.
std::optional<ProtectionGoal> next_goal(const ProblemData& data, DemandIndex demand,
                                        const ProtectionGoal& goal, double minutes) {
  const int paths = goal.protection.paths();
  if (!data.could_use_another_path(paths, minutes)) return std::nullopt;
  for (const bool leases : {goal.leases, data.has_offers}) {
    Protection more = data.with_another_path(demand, leases, paths);
    if (more.paths() > paths) return ProtectionGoal{leases, std::move(more)};
  }
  return std::nullopt;
}

}  // namespace

Outcome plan_sequentially(const ProblemData& data, const SequentialOptions& options) {
  LinkRegenerations regenerations(data.link_count());
  std::vector<int> regeneration_counts;
  for (LinkIndex link = 0; link < data.link_count(); ++link) {
    const std::optional<Line>& line = data.report_lines[link];
    if (line) regenerations[link] = latest_regenerations(*line, data.profiles[link], data.equipment);
    regeneration_counts.push_back(static_cast<int>(regenerations[link].size()));
  }
  std::vector<Candidates> candidates;
  candidates.reserve(data.goals.size());
  for (const ProtectionGoal& goal : data.goals) candidates.push_back({goal});

  for (int round = 1;; ++round) {
    data.control.report(fmt::format("sequential method, round {}: finding paths", round));
    // The solver takes one program at a time, and a fixed order keeps its ties the same.
    const int threads = data.settings.path_generator == PathGenerator::ilp ? 1 : data.settings.threads;
    parallel_for(data.demand_count(), threads, [&](DemandIndex demand) {
      Candidates& own = candidates[demand];
      if (!own.sets.empty() || own.goal.protection.routes.empty()) return;
      const RouteRules rules = data.rules(demand, own.goal.leases);
      own.sets = data.control.should_stop() ? std::vector<RouteSet>(1, own.goal.protection.routes)
                                            : lightest_sets(data.graph, rules, own.goal.protection, rules.km,
                                                            options.candidates, data.settings.path_generator);
    });

    data.control.report(fmt::format("sequential method, round {}: routing and provisioning", round));
    std::vector<Candidates> fitted = candidates;
    std::vector<RouteSet> start = fit_fibre_limits(data, fitted);
    Provisioning provisioning = provision(data, fitted, std::move(start), regeneration_counts, options.gap);
    std::vector<RouteSet>& routes = provisioning.routes;
    fill_free_room(data, candidates, routes);
    Outcome outcome = in_aggregate(data, plan_of(data, routes, regenerations));
    if (options.channels) outcome = with_channel_plan(data, outcome);

    parallel_for(data.demand_count(), data.settings.threads, [&](DemandIndex demand) {
      // A demand that found no room for its paths would find none for more.
      if (outcome.over_target[demand] == 0 ||
          std::ssize(routes[demand]) < candidates[demand].goal.protection.paths())
        return;
      if (auto goal = next_goal(data, demand, candidates[demand].goal, outcome.minutes[demand]))
        candidates[demand] = {*goal};
    });
    const auto is_renewed = [](const Candidates& own) {
      return own.sets.empty() && own.goal.protection.paths() > 0;
    };
    outcome.within_solver_gap = provisioning.within_gap;
    if (std::ranges::none_of(candidates, is_renewed)) return outcome;
  }
}

}  // namespace lightplan::core
