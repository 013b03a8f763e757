#include "planning/sequential/sequential.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "optics/hut_selection.hpp"
#include "optics/regenerators.hpp"
#include "planning/channel_planning.hpp"
#include "planning/link_loads.hpp"
#include "planning/reservations.hpp"
#include "planning/sequential/provisioning.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

/// What a planner of each catalogue's day does where the method leaves a choice.
struct Practice {
  int candidates = 0;
  bool first_fit = false;
};

Practice practice_of(const Equipment& equipment) {
  return equipment.catalogue == CatalogueKind::report ? Practice{6, false} : Practice{1, true};
}

/// Gives each path in turn the mode whose terminals and regenerators are cheapest, of those that have room.
Plan plan_of(const ProblemData& data, const std::vector<RouteSet>& routes) {
  std::vector<LitLink> usual;
  usual.reserve(data.link_count());
  for (LinkIndex link = 0; link < data.link_count(); ++link)
    usual.push_back(data.prices.lit_link(link, data.optics[link].usual));
  auto [ledger, reserved] = reserve_slots(data, std::move(usual), routes);
  Plan plan;
  for (const LitLink& link : ledger.links()) plan.links.push_back({link.line.huts});
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    const RouteSet& set = routes[demand];
    const std::vector<Usage>& booked = reserved[demand];
    // By path, the cheapest first.
    std::vector<std::vector<Usage>> options(set.size());
    const auto find_options = [&](std::size_t path) {
      ledger.add_slots(set[path], -booked[path].carriers.slots, booked[path].claims);
      for (const Carriers& carriers : data.carriers[demand]) {
        const auto fits = [&](LinkIndex link) {
          return ledger.further_slots(link, carriers.slots, booked[path].claims) <= ledger.room(link);
        };
        if ((modes_along(ledger.links(), set[path]) & only_mode(carriers.mode)) != 0 &&
            std::ranges::all_of(set[path], fits))
          options[path].push_back(
              regenerated_late(data, ledger.links(), demand, set[path], carriers, booked[path].claims));
      }
      ledger.add_slots(set[path], booked[path].carriers.slots, booked[path].claims);
      std::ranges::stable_sort(
          options[path], {}, [](const Usage& usage) { return std::pair(usage.cost, usage.carriers.slots); });
    };
    const bool restores = data.restores(demand, set);
    if (restores) find_options(set.size() - 1);
    const bool overlaps = restores && !data.protection_of(demand, set).shared.links.empty();
    std::vector<Path>& paths = plan.demands.emplace_back().paths;
    for (std::size_t path = 0; path < set.size(); ++path) {
      const bool is_lit = !booked[path].restores();
      if (is_lit) find_options(path);
      const Usage& best = *std::ranges::find_if(options[path], [&](const Usage& usage) {
        // Two paths on one link cannot both count on its room.
        if (overlaps && usage.carriers.slots > booked[path].carriers.slots) return false;
        return !restores || !is_lit || std::ranges::any_of(options.back(), [&](const Usage& held) {
          return data.can_retune(usage.carriers, held.carriers) &&
                 (!overlaps || held.carriers.slots <= booked.back().carriers.slots) &&
                 (set.size() == 2 || held.carriers.mode == booked.back().carriers.mode);
        });
      });
      ledger.add_slots(set[path], best.carriers.slots - booked[path].carriers.slots, booked[path].claims);
      paths.push_back(path_of(set[path], best));
      if (restores && is_lit)
        std::erase_if(options.back(),
                      [&](const Usage& held) { return !data.can_retune(best.carriers, held.carriers); });
    }
    ledger.keep();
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

Usage regenerated_late(const ProblemData& data, const std::vector<LitLink>& links, DemandIndex demand,
                       const Route& route, const Carriers& carriers, const Claims& claims) {
  const Impairment& limit = data.modes[carriers.mode].limit;
  // An opaque design regenerates at the same huts of a link whichever way a path runs.
  std::vector<Site> fixed_sites;
  for (const LinkIndex link : data.is_opaque() ? route : Route()) {
    for (const HutIndex hut : latest_regenerations(links[link].line, limit))
      fixed_sites.push_back(Site::at_hut(link, hut));
  }
  std::vector<Stop> stops;
  data.counter.for_each_stop(
      links, data.start_of(demand), route,
      [&](const LitLink&, const Impairment& stretch, const Site& site, bool terminals) {
        const bool is_allowed =
            !data.is_opaque() || site.is_node() || std::ranges::count(fixed_sites, site) > 0;
        stops.push_back({stretch, site, is_allowed ? 0 : infinite, terminals});
      });
  Usage usage{carriers, regenerate_late(stops, limit, data.settings.relocate_regenerators), claims};
  data.counter.count(links, data.start_of(demand), route, usage);
  return usage;
}

std::optional<double> cost_on_shortest_routes(const ProblemData& data) {
  std::vector<RouteSet> routes;
  LinkLoads loads(data, false);
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand)
    loads.add(demand, routes.emplace_back(data.goals[demand].protection.routes));
  if (loads.any_overloaded()) return std::nullopt;
  return in_aggregate(data, plan_of(data, routes)).cost;
}

Outcome plan_sequentially(const ProblemData& data, const SequentialOptions& options) {
  const Practice practice = practice_of(data.equipment);
  std::vector<Candidates> candidates;
  candidates.reserve(data.goals.size());
  for (const ProtectionGoal& goal : data.goals) candidates.push_back({goal});

  for (int round = 1;; ++round) {
    const auto report = [&](std::string_view stage) {
      if (options.reports_progress)
        data.control.report(fmt::format("sequential method, round {}: {}", round, stage));
    };
    report("finding paths");
    // The solver takes one program at a time, and a fixed order keeps its ties the same.
    const int threads = data.settings.path_generator == PathGenerator::ilp ? 1 : data.settings.threads;
    parallel_for(data.demand_count(), threads, [&](DemandIndex demand) {
      Candidates& own = candidates[demand];
      if (!own.sets.empty() || own.goal.protection.routes.empty()) return;
      const RouteRules rules = data.rules(demand, own.goal.leases);
      own.sets = data.control.should_stop() ? std::vector<RouteSet>(1, own.goal.protection.routes)
                                            : lightest_sets(data.graph, rules, own.goal.protection, rules.km,
                                                            options.candidates.value_or(practice.candidates),
                                                            data.settings.path_generator);
      for (RouteSet& routes : own.sets) {
        if (data.asks_restoration(demand)) routes = data.in_roles(demand, std::move(routes));
      }
    });

    report("routing and provisioning");
    std::vector<Candidates> fitted = candidates;
    std::vector<RouteSet> start = fit_fibre_limits(data, fitted);
    Provisioning provisioning = provision(data, fitted, std::move(start), options.gap);
    std::vector<RouteSet>& routes = provisioning.routes;
    fill_free_room(data, candidates, routes);
    Outcome outcome = in_aggregate(data, plan_of(data, routes));
    if (options.channels) outcome = with_channel_plan(data, outcome, {practice.first_fit});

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
