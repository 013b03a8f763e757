#include "planning/joint/candidates.hpp"

#include <algorithm>
#include <utility>

#include "planning/joint/evaluator.hpp"
#include "planning/relaxation/cheapest_set.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

double total_weight(const ProblemData& data, const LinearPrices& linear, int mix) {
  double total = 0;
  for (ModeIndex mode = 0; mode < std::ssize(data.modes); ++mode) {
    for (const double weight : linear.of(mode).weights[mix]) total += weight == infinite ? 0 : weight;
  }
  return total;
}

}  // namespace

PoolMaker::PoolMaker(const ProblemData& data, const std::vector<LitLink>& links, int count)
    : data_(data), links_(links), count_(count), linear_(data, links) {
  // Mix 0 charges nothing for reach, which is right only for an opaque design.
  for (int mix = data.is_opaque() ? 0 : 1; mix < linear_.mix_count(); ++mix) mixes_.push_back(mix);
  if (count > 1 || data.is_opaque()) return;
  // Where time allows just one set a weighting, the lesser of noise and PMD gets no weighting of its own.
  mixes_.erase(std::min_element(mixes_.begin() + 1, mixes_.end(), [&](int one, int other) {
    return total_weight(data, linear_, one) < total_weight(data, linear_, other);
  }));
}

std::vector<Weights> PoolMaker::cost_weights(DemandIndex demand) const {
  std::vector<Weights> all;
  all.reserve(mixes_.size() + 1);
  for (const int mix : mixes_) all.push_back(linear_.weights(demand, mix));

  // No weight holds what is paid once, or at a change of owner. One more weighting leans away from both.
  const Carriers& carriers = data_.narrowest(demand);
  Weights wary = all.front();
  for (LinkIndex link = 0; link < data_.link_count(); ++link) {
    wary[link] += links_[link].fixed_cost * carriers.slots / data_.fibre_slots;
    if (links_[link].leased && !data_.is_opaque())
      wary[link] += carriers.count * data_.modes[carriers.mode].terminal_price;
  }
  if (wary != all.front()) all.push_back(std::move(wary));
  return all;
}

void PoolMaker::add_cheap_sets(DemandIndex demand, const RouteRules& rules, const Protection& protection,
                               int count, CandidatePool& pool) const {
  for (const Weights& weights : cost_weights(demand)) {
    for (RouteSet& routes : lightest_sets(data_.graph, rules, protection, weights, count))
      pool.add(std::move(routes));
  }
}

void PoolMaker::add_reliable_sets(DemandIndex demand, const RouteRules& rules, const Protection& protection,
                                  CandidatePool& pool) const {
  constexpr double scale = 1e6;  // Lifts unavailabilities well above the flow's tie-breaking weight.
  Weights risks;
  for (LinkIndex link = 0; link < data_.link_count(); ++link) {
    Parts parts =
        data_.counter.parts_of_link(link, static_cast<int>(links_[link].line.huts.size()),
                                    data_.narrowest(demand).count, data_.is_opaque() || links_[link].leased);
    parts.oxcs = 1;
    risks.push_back(scale * path_unavailability(parts, data_.equipment));
  }
  for (RouteSet& routes : lightest_sets(data_.graph, rules, protection, risks, count_))
    pool.add(std::move(routes));
  // Downtime is a product, so one very good path and a long one can beat two fair ones.
  Weights open = rules.restrict(risks);
  RouteSet greedy;
  while (std::ssize(greedy) < protection.paths()) {
    std::optional<Route> route = rules.lightest_route(data_.graph, open);
    if (!route) return;
    data_.graph.for_each_rival_link(rules.from, *route, protection.shared,
                                    [&](LinkIndex link) { open[link] = infinite; });
    greedy.push_back(std::move(*route));
  }
  if (rules.allow(data_.network, greedy, protection.shared)) pool.add(std::move(greedy));
}

double PoolMaker::rank(DemandIndex demand, CandidatePool& pool) const {
  Evaluator evaluator(data_);
  std::vector<std::pair<Evaluation, RouteSet>> ranked;
  for (RouteSet& routes : pool.sets) {
    const Evaluation evaluation = evaluator.evaluate(links_, demand, pool, routes);
    ranked.emplace_back(evaluation, std::move(routes));
  }
  std::ranges::stable_sort(
      ranked, [](const auto& one, const auto& other) { return one.first.better_than(other.first); });
  const double near_target = lenient_target(data_, pool.target_minutes.value_or(infinite));
  pool.sets.clear();
  for (auto& [evaluation, routes] : ranked) {
    if (pool.sets.empty() || !evaluation.misses_target || evaluation.minutes <= near_target)
      pool.sets.push_back(std::move(routes));
  }
  pool.is_hopeless = ranked[0].first.misses_target && ranked[0].first.minutes > near_target;
  return ranked[0].first.minutes;
}

bool PoolMaker::climb(DemandIndex demand, const ProtectionGoal& first, CandidatePool& pool) const {
  const RouteRules rules = data_.rules(demand, first.leases);
  const bool hurried = data_.control.should_stop();
  for (Protection protection = first.protection; !protection.routes.empty();) {
    pool.goal = {first.leases, protection};
    if (hurried) {
      pool.add(protection.routes);
    } else {
      add_cheap_sets(demand, rules, protection, count_, pool);
      if (pool.target_minutes) add_reliable_sets(demand, rules, protection, pool);
    }
    const double minutes = rank(demand, pool);
    if (!pool.target_minutes) return true;
    const int paths = protection.paths();
    if (hurried && !pool.misses_target(minutes)) return true;
    protection = data_.with_another_path(demand, first.leases, paths);
    if (!pool.misses_target(minutes)) {
      // One more path may still be cheaper than these reliable ones, or be needed if links are full.
      if (!hurried && protection.is_full(paths + 1))
        add_cheap_sets(demand, rules, protection, 1 + count_ / 4, pool);
      rank(demand, pool);
      return true;
    }
    if (!data_.could_use_another_path(paths, minutes)) break;
  }
  return false;
}

CandidatePool PoolMaker::make(DemandIndex demand, const Allowance& allowance) const {
  const ProtectionGoal& goal = data_.goals[demand];
  CandidatePool pool(data_, demand, goal, data_.target_of(demand));
  pool.allowance = allowance;
  if (goal.protection.routes.empty()) return pool;
  if (!climb(demand, goal, pool) && data_.has_offers && !goal.leases)
    climb(demand, {true, goal.protection}, pool);
  pool.goal.protection = data_.protection_of(demand, pool.sets.front());

  return pool;
}

void PoolMaker::add_cheapest_routes(const Solution& solution, std::int64_t work, bool all_new,
                                    std::vector<CandidatePool>& pools) const {
  std::vector<DemandIndex> demands;
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    if (!pools[demand].is_hopeless && !pools[demand].sets.empty()) demands.push_back(demand);
  }
  for_each_with_heuristic(data_, linear_, demands, [&](DemandIndex demand, const Heuristic& heuristic) {
    CandidatePool& pool = pools[demand];
    if (data_.control.should_stop()) return;
    const RouteRules rules = data_.rules(demand, pool.goal.leases);
    RouteSet routes = solution.routes(demand);
    const Overlap shared = data_.protection_of(demand, routes).shared;
    SetSearch search(data_, heuristic, demand, rules, shared, work);

    const int paths = static_cast<int>(routes.size());
    const PricedSet present = search.price(routes);
    if (std::ssize(present) < paths) return;
    const PricedSet improved = search.improved(present);
    double cost = 0;
    for (int path = 0; path < paths; ++path) {
      cost += improved[path].cost;
      if (routes[path] == improved[path].route) continue;
      routes[path] = improved[path].route;
      if (rules.allow(data_.network, routes, shared)) pool.add(routes);
    }
    if (!all_new) return;
    static_cast<void>(search.least_cost(paths, cost * (1 - 1e-9)));
    for (const PricedSet& found : search.found()) offer_set(data_, demand, routes_of(found), pool);
  });
}

void PoolMaker::add_sets_for_the_crowded(const Solution& solution, std::vector<CandidatePool>& pools) const {
  parallel_for(data_.demand_count(), data_.settings.threads, [&](DemandIndex demand) {
    const RouteSet& routes = solution.routes(demand);
    if (routes.empty() || std::ssize(routes) >= data_.goals[demand].protection.paths() ||
        data_.control.should_stop())
      return;
    add_cheap_sets(demand, data_.rules(demand, pools[demand].goal.leases),
                   data_.protection_of(demand, routes), count_, pools[demand]);
  });
}

void PoolMaker::add_sets_on_lit_links(const Solution& solution, std::vector<CandidatePool>& pools) const {
  parallel_for(data_.demand_count(), data_.settings.threads, [&](DemandIndex demand) {
    CandidatePool& pool = pools[demand];
    if (pool.is_hopeless || pool.sets.empty() || data_.control.should_stop()) return;
    const int slots = data_.narrowest(demand).slots;
    const RouteSet& routes = solution.routes(demand);
    std::vector<LinkIndex> light;
    for (const Route& route : routes) {
      std::ranges::copy_if(route, std::back_inserter(light),
                           [&](LinkIndex link) { return solution.load(link) < data_.fibre_slots; });
    }
    if (light.empty()) return;
    Weights weights = cost_weights(demand).front();
    for (LinkIndex link = 0; link < data_.link_count(); ++link) {
      if (solution.load(link) == 0)
        weights[link] = std::max(
            0.0, weights[link] + links_[link].cost(slots) - slots * links_[link].fibres->unit_price());
    }
    const RouteRules rules = data_.rules(demand, pool.goal.leases);
    const Protection protection = data_.protection_of(demand, routes);
    // One set without each lightly loaded link, which could then go dark.
    for (const LinkIndex link : light) {
      const double weight = std::exchange(weights[link], 1e3 * (1 + weights[link]));
      pool.add(lightest_sets(data_.graph, rules, protection, weights, 1).front());
      weights[link] = weight;
    }
  });
}

void PoolMaker::add_sharing_sets(const Solution& solution, std::vector<CandidatePool>& pools) const {
  parallel_for(data_.demand_count(), data_.settings.threads, [&](DemandIndex demand) {
    CandidatePool& pool = pools[demand];
    RouteSet routes = solution.routes(demand);
    const Claims claims = data_.claims_of(demand, routes);
    if (claims.empty() || pool.is_hopeless || data_.control.should_stop()) return;
    const Route present = routes.back();
    const Overlap shared = data_.protection_of(demand, routes).shared;
    const RouteRules rules = data_.rules(demand, pool.goal.leases);
    const int slots = data_.narrowest(demand, present).slots;
    Weights weights = rules.restrict(cost_weights(demand).front());
    for (LinkIndex link = 0; link < data_.link_count(); ++link) {
      const int further =
          std::ranges::count(present, link) > 0 ? 0 : solution.ledger().further_slots(link, slots, claims);
      weights[link] =
          PathPricer::usual_share * std::max(0.0, weights[link] - slots * links_[link].fibres->unit_price()) +
          further * links_[link].fibres->unit_price() + solution.ledger().price_of_slots(link, further);
    }
    for (std::size_t lit = 0; lit + 1 < routes.size(); ++lit)
      data_.graph.for_each_rival_link(rules.from, routes[lit], shared,
                                      [&](LinkIndex link) { weights[link] = infinite; });
    // One route without each link of the present one, as what it holds there alone could then go.
    for (const LinkIndex link : present) {
      const double weight = std::exchange(weights[link], infinite);
      routes.back() = rules.lightest_route(data_.graph, weights).value_or(present);
      if (rules.allow(data_.network, routes, shared)) pool.add(routes);
      weights[link] = weight;
    }
  });
}

double lenient_target(const ProblemData& data, double target_minutes) {
  constexpr double reach_of_lines = 0.12;
  return target_minutes + reach_of_lines * std::max(0.0, target_minutes - data.floor_minutes());
}

std::optional<int> offer_set(const ProblemData& data, DemandIndex demand, const RouteSet& routes,
                             CandidatePool& pool) {
  const int needed =
      pool.target_minutes ? data.goals[demand].protection.paths() : pool.goal.protection.paths();
  if (pool.is_hopeless || pool.sets.empty() || std::ssize(routes) < needed ||
      !data.rules(demand, pool.goal.leases).allow(data.network, routes, pool.goal.protection.shared))
    return std::nullopt;
  return pool.add(routes);
}

}  // namespace lightplan::core
