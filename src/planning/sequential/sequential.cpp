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

std::vector<Site> regenerators_of(const Groundwork& ground, NodeIndex node, const Route& route,
                                  const LinkRegenerations& regenerations) {
  std::vector<Stop> stops;
  for (std::size_t hop = 0; hop < route.size(); ++hop) {
    const Link& link = ground.network.links[route[hop]];
    append_stops(stops, route[hop], *ground.report_lines[route[hop]], node == link.from, link.other_end(node),
                 [&](HutIndex hut) {
                   const bool allowed = ground.is_opaque()
                                            ? std::ranges::binary_search(regenerations[route[hop]], hut)
                                            : link.huts[hut].can_regenerate;
                   return allowed ? 0 : Stop::no_room;
                 });
    node = link.other_end(node);
    stops.back().terminals = hop + 1 == route.size() || ground.is_opaque() ||
                             link.leased != ground.network.links[route[hop + 1]].leased;
  }
  return regenerate_late(stops, reach_limit(ground.equipment), ground.settings.relocate_regenerators);
}

Plan plan_of(const Groundwork& ground, const std::vector<RouteSet>& routes,
             const LinkRegenerations& regenerations) {
  Plan plan;
  for (const std::optional<Line>& line : ground.report_lines)
    plan.links.push_back({line.value_or(Line()).huts});
  for (DemandIndex demand = 0; demand < ground.demand_count(); ++demand) {
    std::vector<Path>& paths = plan.demands.emplace_back().paths;
    for (const Route& route : routes[demand]) {
      paths.push_back(
          {route, regenerators_of(ground, ground.network.demands[demand].from, route, regenerations)});
    }
  }
  return plan;
}

/// One more path, on owned links if they have it.
std::optional<Grant> next_grant(const Groundwork& ground, DemandIndex demand, const Grant& grant,
                                double minutes) {
  const int paths = grant.protection.paths();
  if (!ground.could_use_another_path(paths, minutes)) return std::nullopt;
  for (const bool leases : {grant.leases, ground.has_offers}) {
    Protection more = ground.with_another_path(demand, leases, paths);
    if (more.paths() > paths) return Grant{leases, std::move(more)};
  }
  return std::nullopt;
}

}  // namespace

Outcome plan_sequentially(const Groundwork& ground, const SequentialOptions& options) {
  LinkRegenerations regenerations(ground.link_count());
  std::vector<int> regeneration_counts;
  for (LinkIndex link = 0; link < ground.link_count(); ++link) {
    const std::optional<Line>& line = ground.report_lines[link];
    if (line) regenerations[link] = latest_regenerations(*line, ground.profiles[link], ground.equipment);
    regeneration_counts.push_back(static_cast<int>(regenerations[link].size()));
  }
  std::vector<Wish> wishes;
  wishes.reserve(ground.grants.size());
  for (const Grant& grant : ground.grants) wishes.push_back({grant});

  for (int round = 1;; ++round) {
    ground.control.report(fmt::format("sequential method, round {}: finding paths", round));
    // The solver takes one program at a time, and a fixed order keeps its ties the same.
    const int threads = ground.settings.path_generator == PathGenerator::ilp ? 1 : ground.settings.threads;
    parallel_for(ground.demand_count(), threads, [&](DemandIndex demand) {
      Wish& wish = wishes[demand];
      if (!wish.sets.empty() || wish.grant.protection.routes.empty()) return;
      const RouteRules rules = ground.rules(demand, wish.grant.leases);
      wish.sets = ground.control.should_stop()
                      ? std::vector<RouteSet>(1, wish.grant.protection.routes)
                      : lightest_sets(ground.graph, rules, wish.grant.protection, rules.km,
                                      options.candidates, ground.settings.path_generator);
    });

    ground.control.report(fmt::format("sequential method, round {}: routing and provisioning", round));
    std::vector<Wish> fitted = wishes;
    std::vector<RouteSet> start = fit_fibre_limits(ground, fitted);
    Provisioning provisioning = provision(ground, fitted, std::move(start), regeneration_counts, options.gap);
    std::vector<RouteSet>& routes = provisioning.routes;
    fill_free_room(ground, wishes, routes);
    Outcome outcome = in_aggregate(ground, plan_of(ground, routes, regenerations));
    if (options.channels) outcome = as_built(ground, outcome);

    parallel_for(ground.demand_count(), ground.settings.threads, [&](DemandIndex demand) {
      // A demand that found no room for its paths would find none for more.
      if (outcome.over_target[demand] == 0 ||
          std::ssize(routes[demand]) < wishes[demand].grant.protection.paths())
        return;
      if (auto grant = next_grant(ground, demand, wishes[demand].grant, outcome.minutes[demand]))
        wishes[demand] = {*grant};
    });
    const auto is_renewed = [](const Wish& wish) {
      return wish.sets.empty() && wish.grant.protection.paths() > 0;
    };
    outcome.within_solver_gap = provisioning.within_gap;
    if (std::ranges::none_of(wishes, is_renewed)) return outcome;
  }
}

}  // namespace lightplan::core
