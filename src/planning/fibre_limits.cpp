#include "planning/fibre_limits.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include "planning/link_loads.hpp"
#include "planning/outcome.hpp"
#include "planning/service.hpp"
#include "planning/service_program.hpp"
#include "support/random.hpp"

namespace lightplan::core {
namespace {

class Fitting {
 public:
  /// `start` may overload links.
  Fitting(const ProblemData& data, std::vector<Candidates> candidates, const std::vector<RouteSet>& start)
      : data_(data),
        candidates_(std::move(candidates)),
        loads_(data),
        chosen_(start.size()),
        order_(start.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    for (const DemandIndex demand : order_) choose(demand, start[demand]);
  }

  [[nodiscard]] const std::vector<RouteSet>& chosen() const { return chosen_; }

  [[nodiscard]] std::int64_t overload() const {
    std::int64_t total = 0;
    for (LinkIndex link = 0; link < data_.link_count(); ++link) total += std::max(0, -loads_.room(link));
    return total;
  }

  [[nodiscard]] MissingService missing() const {
    MissingService all;
    for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand)
      all += missing_service(data_, demand, static_cast<int>(chosen_[demand].size()),
                             candidates_[demand].goal.protection.paths());
    return all;
  }

  /// Ends every overload, by detours and then by dropping paths, and serves all that it then can.
  void fit() {
    if (overload() > 0) negotiate(false);
    if (overload() > 0 && data_.has_offers) negotiate(true);
    shed();
    top_up();
    if (missing() != MissingService()) {
      // The program counts on the sharing that there is now, which its choice may not have.
      for (const std::vector<RouteSet>& mix : {best_served_mix(data_, candidates_, chosen_), chosen_}) {
        for (const DemandIndex demand : order_) choose(demand, mix[demand]);
        if (overload() == 0) break;
      }
      top_up();
    }
    straighten();
    top_up();
  }

  /// Gives each demand that is short as many paths as fit, in the order of service.
  void top_up() {
    // A demand that moves for a further path can leave room for one that came before it.
    while (top_up_once()) {
    }
  }

  /// Leaves each demand only the candidates that are like what it got.
  std::vector<Candidates> narrowed_candidates() && {
    for (const DemandIndex demand : order_) {
      Candidates& own = candidates_[demand];
      const RouteSet& routes = chosen_[demand];
      own.goal.leases = own.goal.leases || data_.uses_lease(routes);
      if (std::ssize(routes) < own.goal.protection.paths()) {
        own.goal.protection = data_.protection_of(demand, routes);
        own.sets.clear();
      }
      std::erase_if(own.sets, [&](const RouteSet& set) { return !own.goal.leases && data_.uses_lease(set); });
      if (!routes.empty()) remember(demand);
    }
    return std::move(candidates_);
  }

 private:
  void choose(DemandIndex demand, RouteSet routes) {
    loads_.remove(demand, chosen_[demand]);
    chosen_[demand] =
        data_.asks_restoration(demand) ? data_.in_roles(demand, std::move(routes)) : std::move(routes);
    loads_.add(demand, chosen_[demand]);
  }

  void remember(DemandIndex demand) {
    std::vector<RouteSet>& sets = candidates_[demand].sets;
    if (std::ranges::find(sets, chosen_[demand]) == sets.end()) sets.push_back(chosen_[demand]);
  }

  /// Raises a toll on each overloaded link until the demands that have a way around it take it.
  void negotiate(bool leases) {
    constexpr int patience = 25;
    // In mean link lengths.
    constexpr double toll_step = 0.3;
    constexpr double lease_toll = 20;
    double mean_km = 1;
    for (const Link& link : data_.network.links) mean_km += link.km / data_.link_count();
    Weights tolls(data_.link_count());
    Random random(data_.settings.seed);
    std::int64_t least = overload();
    for (int round = 1, idle = 0; least > 0 && idle < patience && !data_.control.should_stop(); ++round) {
      for (LinkIndex link = 0; link < data_.link_count(); ++link)
        tolls[link] += loads_.room(link) < 0 ? toll_step : 0;
      random.shuffle(order_);
      for (const DemandIndex demand : order_) {
        if (!loads_.overloaded(chosen_[demand]) || data_.control.should_stop()) continue;
        const ProtectionGoal& goal = candidates_[demand].goal;
        const RouteRules rules = data_.rules(demand, leases || goal.leases);
        choose(demand, {});
        Weights weights = rules.km;
        const int least_slots = data_.narrowest(demand).slots;
        for (LinkIndex link = 0; link < data_.link_count(); ++link) {
          const bool is_full = loads_.room(link) < least_slots;
          const bool is_last_resort = data_.network.links[link].leased && !goal.leases;
          weights[link] += mean_km * (tolls[link] + (is_full ? round * (1 + tolls[link]) : 0) +
                                      (is_last_resort ? lease_toll : 0));
        }
        choose(demand, lightest_sets(data_.graph, rules, goal.protection, weights, 1).front());
        remember(demand);
      }
      idle = overload() < 0.98 * static_cast<double>(least) ? 0 : idle + 1;
      least = std::min(least, overload());
    }
  }

  /// Drops paths from overloaded links, the last in the order of service first.
  void shed() {
    for (const PathRank rank : {path_for_target, protection_path, first_path}) {
      for (int paths = most_paths; paths > 0; --paths) {
        for (const DemandIndex demand : order_) {
          if (std::ssize(chosen_[demand]) != paths || rank_of_path(data_, demand, paths) != rank) continue;
          RouteSet routes = chosen_[demand];
          const auto full =
              std::ranges::find_if(routes, [&](const Route& route) { return loads_.overloaded(route); });
          if (full == routes.end()) continue;
          routes.erase(data_.restores(demand, routes) ? routes.end() - 1 : full);
          if (!data_.keeps_via(demand, routes)) routes.clear();
          choose(demand, std::move(routes));
        }
      }
    }
  }

  bool top_up_once() {
    bool any_gained = false;
    for (const PathRank rank : {first_path, protection_path, path_for_target}) {
      for (int paths = 1; paths <= most_paths; ++paths) {
        for (const DemandIndex demand : order_) {
          const ProtectionGoal& goal = candidates_[demand].goal;
          if (std::ssize(chosen_[demand]) != paths - 1 || goal.protection.paths() < paths ||
              rank_of_path(data_, demand, paths) != rank)
            continue;
          try_in_free_room(demand, paths, goal.leases);
          if (std::ssize(chosen_[demand]) < paths && !goal.leases && data_.has_offers)
            try_in_free_room(demand, paths, true);
          any_gained = any_gained || std::ssize(chosen_[demand]) == paths;
        }
      }
    }
    return any_gained;
  }

  /// The demand must have no routes booked.
  [[nodiscard]] RouteRules rules_in_free_room(DemandIndex demand, bool leases) const {
    return data_.rules(demand, leases, [&](LinkIndex link) { return loads_.room(link); });
  }

  /// Tolls leave long detours behind. Each gives way to the shortest routes that now have room.
  void straighten() {
    for (int sweep = 0; sweep < 2; ++sweep) {
      for (const DemandIndex demand : order_) {
        const RouteSet before = chosen_[demand];
        if (before.empty() || data_.control.should_stop() || before == candidates_[demand].sets.front())
          continue;
        choose(demand, {});
        const RouteRules rules =
            rules_in_free_room(demand, candidates_[demand].goal.leases || data_.uses_lease(before));
        const Protection present = data_.protection_of(demand, before);
        Weights weights = rules.km;
        for (LinkIndex link = 0; link < data_.link_count(); ++link) {
          if (data_.network.links[link].leased && !candidates_[demand].goal.leases) weights[link] += 1e6;
        }
        // A restoration path may run where only what others hold gives it room.
        const bool is_open =
            !data_.restores(demand, before) || rules.allow(data_.network, before, present.shared);
        choose(demand, is_open ? lightest_sets(data_.graph, rules, present, weights, 1).front() : before);
        if (loads_.overloaded(chosen_[demand])) choose(demand, before);
      }
    }
  }

  void try_in_free_room(DemandIndex demand, int paths, bool leases) {
    RouteSet before = chosen_[demand];
    choose(demand, {});
    const RouteRules rules = rules_in_free_room(demand, leases);
    const Protection found = best_protection(data_.graph, rules, paths);
    choose(demand, found.routes);
    if (found.paths() < paths || candidates_[demand].goal.protection.shared.less_than(found.shared) ||
        loads_.overloaded(found.routes)) {
      choose(demand, std::move(before));
      if (data_.asks_restoration(demand) && paths >= data_.paths_asked(demand)) try_to_share(demand, leases);
    }
  }

  /// Seeks a restoration path beside the present lit ones, over what others hold on full links.
  void try_to_share(DemandIndex demand, bool leases) {
    const RouteSet before = chosen_[demand];
    if (data_.restores(demand, before)) return;
    RouteSet routes = before;
    routes.emplace_back();
    const Claims claims = claims_of(data_.network, data_.start_of(demand), routes);
    const int widest = std::ranges::max(data_.carriers[demand], {}, &Carriers::slots).slots;
    RouteRules rules = data_.rules(demand, leases,
                                   [&](LinkIndex link) { return loads_.room_to_hold(link, claims, widest); });
    const Overlap& may_share = candidates_[demand].goal.protection.shared;
    for (const Route& route : before)
      data_.graph.for_each_rival_link(rules.from, route, may_share,
                                      [&](LinkIndex link) { rules.km[link] = infinite; });
    const std::optional<Route> found = rules.lightest_route(data_.graph, rules.km);
    if (!found) return;
    routes.back() = *found;
    if (!data_.rules(demand, leases || data_.uses_lease(before)).allow(data_.network, routes, may_share))
      return;
    choose(demand, std::move(routes));
    if (loads_.overloaded(chosen_[demand])) choose(demand, before);
  }

  const ProblemData& data_;
  std::vector<Candidates> candidates_;
  LinkLoads loads_;
  std::vector<RouteSet> chosen_;
  std::vector<DemandIndex> order_;
};

std::vector<RouteSet> favourites(const std::vector<Candidates>& candidates) {
  std::vector<RouteSet> routes;
  routes.reserve(candidates.size());
  for (const Candidates& own : candidates) routes.push_back(own.sets.empty() ? RouteSet() : own.sets.front());
  return routes;
}

/// The candidates without their paths of a later rank; each set keeps its first routes.
std::vector<Candidates> cut_to_rank(const ProblemData& data, std::vector<Candidates> candidates,
                                    PathRank rank) {
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    Candidates& own = candidates[demand];
    const int paths = paths_up_to(data, demand, rank);
    if (own.goal.protection.paths() <= paths) continue;
    for (RouteSet& routes : own.sets) {
      std::ranges::stable_partition(routes,
                                    [&](const Route& route) { return data.keeps_via(demand, {route}); });
      routes.resize(paths);
    }
    own.goal.protection = data.protection_of(demand, own.sets.front());
  }
  return candidates;
}

}  // namespace

std::vector<RouteSet> fit_fibre_limits(const ProblemData& data, std::vector<Candidates>& candidates) {
  std::optional<Fitting> best(std::in_place, data, candidates, favourites(candidates));
  if (best->overload() == 0) return best->chosen();
  best->fit();
  // Paths of a later rank may stand in the way of the detours that would serve an earlier one. So where one
  // of those is missing, they are also fitted alone, and the others get the room that is left.
  for (const PathRank rank : {protection_path, first_path}) {
    if (best->missing().gbps[rank] == 0 || data.control.should_stop()) continue;
    const std::vector<Candidates> cut = cut_to_rank(data, candidates, rank);
    if (favourites(cut) == favourites(candidates)) continue;
    Fitting alone(data, cut, favourites(cut));
    alone.fit();
    Fitting rest(data, candidates, alone.chosen());
    rest.fit();
    if (rest.missing() < best->missing()) best.emplace(std::move(rest));
  }
  std::vector<RouteSet> routes = best->chosen();
  candidates = std::move(*best).narrowed_candidates();
  return routes;
}

std::vector<DemandIndex> fill_free_room(const ProblemData& data, std::vector<Candidates> candidates,
                                        std::vector<RouteSet>& routes) {
  Fitting fitting(data, std::move(candidates), routes);
  fitting.top_up();
  std::vector<DemandIndex> gainers;
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    if (fitting.chosen()[demand].size() != routes[demand].size()) gainers.push_back(demand);
  }
  routes = fitting.chosen();
  return gainers;
}

}  // namespace lightplan::core
