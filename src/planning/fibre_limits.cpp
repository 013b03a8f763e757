#include "planning/fibre_limits.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "planning/link_loads.hpp"
#include "planning/outcome.hpp"
#include "solver/integer_program.hpp"
#include "support/random.hpp"

namespace lightplan::core {
namespace {

class Fitting {
 public:
  Fitting(const ProblemData& data, std::vector<Candidates>& candidates)
      : data_(data),
        candidates_(candidates),
        loads_(data),
        chosen_(candidates.size()),
        order_(candidates.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    for (const DemandIndex demand : order_) {
      if (!candidates[demand].sets.empty()) choose(demand, candidates[demand].sets.front());
    }
  }

  std::vector<RouteSet> run() {
    if (overload() == 0) return std::move(chosen_);
    negotiate(false);
    if (overload() > 0 && data_.has_offers) negotiate(true);
    if (overload() > 0) {
      shed();
      top_up();
      reshuffle();
      top_up();
    }
    straighten();
    top_up();
    for (const DemandIndex demand : order_) narrow_candidates(demand);
    return std::move(chosen_);
  }

  std::vector<DemandIndex> fill(std::vector<RouteSet>& routes) {
    for (const DemandIndex demand : order_) choose(demand, routes[demand]);
    top_up();
    std::erase_if(order_,
                  [&](DemandIndex demand) { return chosen_[demand].size() == routes[demand].size(); });
    routes = std::move(chosen_);
    return std::move(order_);
  }

 private:
  void choose(DemandIndex demand, RouteSet routes) {
    loads_.remove(demand, chosen_[demand]);
    chosen_[demand] = std::move(routes);
    loads_.add(demand, chosen_[demand]);
  }

  [[nodiscard]] std::int64_t overload() const {
    std::int64_t total = 0;
    for (LinkIndex link = 0; link < data_.link_count(); ++link) total += std::max(0, -loads_.room(link));
    return total;
  }

  void remember(DemandIndex demand) {
    std::vector<RouteSet>& sets = candidates_[demand].sets;
    if (std::ranges::find(sets, chosen_[demand]) == sets.end()) sets.push_back(chosen_[demand]);
  }

  /// Raises a toll on each overloaded link until the demands that have a way around it take it.
  void negotiate(bool leases) {
    constexpr int patience = 25;
    double mean_km = 1;
    for (const Link& link : data_.network.links) mean_km += link.km / data_.link_count();
    Weights tolls(data_.link_count());
    Random random(data_.settings.seed);
    std::int64_t least = overload();
    for (int round = 1, idle = 0; least > 0 && idle < patience && !data_.control.should_stop(); ++round) {
      for (LinkIndex link = 0; link < data_.link_count(); ++link)
        tolls[link] += loads_.room(link) < 0 ? 0.3 : 0;
      random.shuffle(order_);
      for (const DemandIndex demand : order_) {
        if (!loads_.overloaded(chosen_[demand])) continue;
        const ProtectionGoal& goal = candidates_[demand].goal;
        const RouteRules rules = data_.rules(demand, leases || goal.leases);
        choose(demand, {});
        Weights weights = rules.km;
        for (LinkIndex link = 0; link < data_.link_count(); ++link) {
          const bool is_full = loads_.room(link) < data_.network.demands[demand].wavelengths;
          const bool is_last_resort = data_.network.links[link].leased && !goal.leases;
          weights[link] +=
              mean_km * (tolls[link] + (is_full ? round * (1 + tolls[link]) : 0) + (is_last_resort ? 20 : 0));
        }
        choose(demand, lightest_sets(data_.graph, rules, goal.protection, weights, 1).front());
        remember(demand);
      }
      idle = overload() < 0.98 * static_cast<double>(least) ? 0 : idle + 1;
      least = std::min(least, overload());
    }
  }

  /// Drops paths from overloaded links, from the demands that have the most.
  void shed() {
    for (int paths = most_paths; paths > 0; --paths) {
      for (const DemandIndex demand : order_) {
        RouteSet routes = chosen_[demand];
        const auto full =
            std::ranges::find_if(routes, [&](const Route& route) { return loads_.overloaded(route); });
        if (std::ssize(routes) != paths || full == routes.end()) continue;
        routes.erase(full);
        choose(demand, std::move(routes));
      }
    }
  }

  /// Gives each demand that is short as many paths as fit, a first path for all before a second for any.
  void top_up() {
    // A demand that moves for a further path can leave room for one that came before it.
    while (top_up_once()) {
    }
  }

  bool top_up_once() {
    bool any_gained = false;
    for (int paths = 1; paths <= most_paths; ++paths) {
      for (const DemandIndex demand : order_) {
        const Protection& wanted = candidates_[demand].goal.protection;
        if (std::ssize(chosen_[demand]) != paths - 1 || wanted.paths() < paths) continue;
        for (const bool leases : {candidates_[demand].goal.leases, true}) {
          if (std::ssize(chosen_[demand]) < paths) try_in_free_room(demand, paths, leases);
        }
        any_gained = any_gained || std::ssize(chosen_[demand]) == paths;
      }
    }
    return any_gained;
  }

  /// The demand must have no routes booked.
  [[nodiscard]] RouteRules rules_in_free_room(DemandIndex demand, bool leases) const {
    RouteRules rules = data_.rules(demand, leases);
    for (LinkIndex link = 0; link < data_.link_count(); ++link) {
      if (loads_.room(link) < data_.network.demands[demand].wavelengths) rules.km[link] = infinite;
    }
    return rules;
  }

  /// Tolls leave long detours behind. Each gives way to the shortest routes that now have room.
  void straighten() {
    for (int sweep = 0; sweep < 2; ++sweep) {
      for (const DemandIndex demand : order_) {
        const RouteSet before = chosen_[demand];
        if (before.empty() || before == candidates_[demand].sets.front()) continue;
        choose(demand, {});
        const RouteRules rules =
            rules_in_free_room(demand, candidates_[demand].goal.leases || data_.uses_lease(before));
        const Protection present{before, overlap_of(data_.network, rules.from, before)};
        Weights weights = rules.km;
        for (LinkIndex link = 0; link < data_.link_count(); ++link) {
          if (data_.network.links[link].leased && !candidates_[demand].goal.leases) weights[link] += 1e6;
        }
        choose(demand, lightest_sets(data_.graph, rules, present, weights, 1).front());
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
    }
  }

  /// The demand's routes, its candidates and their parts: one for each way of using the limited links.
  [[nodiscard]] std::vector<RouteSet> options_of(DemandIndex demand) const {
    std::vector<RouteSet> options;
    std::set<std::pair<std::size_t, Route>> seen;
    const auto add = [&](const RouteSet& routes) {
      Route limited;
      for (const Route& route : routes) {
        std::ranges::copy_if(route, std::back_inserter(limited), [&](LinkIndex link) {
          return data_.network.links[link].max_fibres.has_value();
        });
      }
      std::ranges::sort(limited);
      if (seen.emplace(routes.size(), limited).second) options.push_back(routes);
    };
    add(chosen_[demand]);
    add({});
    for (const RouteSet& routes : candidates_[demand].sets) {
      add(routes);
      for (std::size_t at = 0; at < routes.size(); ++at) {
        RouteSet rest = routes;
        rest.erase(rest.begin() + at);
        add(rest);
        add({routes[at]});
      }
    }
    return options;
  }

  /// Looks for the most valuable mix of all the routes seen, by an integer program.
  void reshuffle() {
    constexpr int most_variables = 20'000;
    IntegerProgram program;
    SolveLimits limits{.brief = true, .control = data_.control};
    program.rows.resize(data_.link_count());
    for (LinkIndex link = 0; link < data_.link_count(); ++link) {
      program.rows[link].most = capacity_of(data_.network.links[link], data_.equipment);
    }
    std::vector<std::pair<DemandIndex, RouteSet>> columns;
    for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
      IntegerProgram::Row one_option{1, 1};
      for (RouteSet& routes : options_of(demand)) {
        const int variable =
            program.add_variable(service_value(data_, demand, candidates_[demand].goal.protection.paths()) -
                                 service_value(data_, demand, static_cast<int>(routes.size())));
        limits.start.push_back(one_option.terms.empty() ? 1 : 0);
        one_option.terms.push_back({variable});
        for (const auto& [link, load] : loads_of(data_.network.demands[demand], routes)) {
          if (data_.network.links[link].max_fibres)
            program.rows[link].terms.push_back({variable, 1.0 * load});
        }
        columns.emplace_back(demand, std::move(routes));
      }
      program.rows.push_back(std::move(one_option));
      if (columns.size() > most_variables) return;
    }
    const std::optional<ProgramSolution> solution = solve(program, limits);
    for (std::size_t variable = 0; solution && variable < columns.size(); ++variable) {
      if (solution->values[variable] == 1)
        choose(columns[variable].first, std::move(columns[variable].second));
    }
  }

  /// Leaves the demand only the candidates that are like what it got.
  void narrow_candidates(DemandIndex demand) {
    Candidates& own = candidates_[demand];
    const RouteSet& routes = chosen_[demand];
    own.goal.leases = own.goal.leases || data_.uses_lease(routes);
    if (std::ssize(routes) < own.goal.protection.paths()) {
      own.goal.protection = {routes};
      own.sets.clear();
    }
    std::erase_if(own.sets, [&](const RouteSet& set) { return !own.goal.leases && data_.uses_lease(set); });
    if (!routes.empty()) remember(demand);
  }

  const ProblemData& data_;
  std::vector<Candidates>& candidates_;
  LinkLoads loads_;
  std::vector<RouteSet> chosen_;
  std::vector<DemandIndex> order_;
};

}  // namespace

std::vector<RouteSet> fit_fibre_limits(const ProblemData& data, std::vector<Candidates>& candidates) {
  return Fitting(data, candidates).run();
}

std::vector<DemandIndex> fill_free_room(const ProblemData& data, std::vector<Candidates> candidates,
                                        std::vector<RouteSet>& routes) {
  return Fitting(data, candidates).fill(routes);
}

}  // namespace lightplan::core
