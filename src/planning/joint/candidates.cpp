#include "planning/joint/candidates.hpp"

#include <algorithm>
#include <utility>

#include "planning/joint/evaluator.hpp"
#include "planning/relaxation/cheapest_set.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

std::vector<Line> lines_of(const std::vector<LitLink>& links) {
  std::vector<Line> lines;
  lines.reserve(links.size());
  for (const LitLink& link : links) lines.push_back(link.line);
  return lines;
}

}  // namespace

PoolMaker::PoolMaker(const Groundwork& ground, const std::vector<LitLink>& links, int count)
    : ground_(ground), links_(links), count_(count), tariff_(ground, lines_of(links)) {
  // Mix 0 charges nothing for reach, which is right only for an opaque design.
  for (int mix = ground.is_opaque() ? 0 : 1; mix < tariff_.mix_count(); ++mix)
    cost_weights_.push_back(tariff_.weights(mix));
  // No weight holds what is paid once, or at a change of owner. One more weighting leans away from both.
  Weights wary = cost_weights_.front();
  for (LinkIndex link = 0; link < ground.link_count(); ++link) {
    wary[link] += links[link].fixed_cost / ground.equipment.largest_size();
    if (links[link].leased && !ground.is_opaque()) wary[link] += ground.equipment.terminal_price;
  }
  if (wary != cost_weights_.front()) cost_weights_.push_back(std::move(wary));
}

void PoolMaker::add_cheap_sets(const RouteRules& rules, const Protection& protection, int count,
                               Pool& pool) const {
  for (const Weights& weights : cost_weights_) {
    for (RouteSet& routes : lightest_sets(ground_.graph, rules, protection, weights, count))
      pool.add(std::move(routes));
  }
}

void PoolMaker::add_reliable_sets(const RouteRules& rules, const Protection& protection, int wavelengths,
                                  Pool& pool) const {
  constexpr double scale = 1e6;  // Lifts unavailabilities well above the flow's tie-breaking weight.
  Weights risks;
  for (LinkIndex link = 0; link < ground_.link_count(); ++link) {
    const Parts parts{.fibre_hazard = fibre_hazard(ground_.network.links[link], ground_.equipment),
                      .amplifiers = 2 + static_cast<int>(links_[link].line.huts.size()),
                      .muxes = 2,
                      .oxcs = 1,
                      .terminals = ground_.is_opaque() || links_[link].leased ? 2 * wavelengths : 0};
    risks.push_back(scale * path_unavailability(parts, wavelengths, ground_.equipment));
  }
  for (RouteSet& routes : lightest_sets(ground_.graph, rules, protection, risks, count_))
    pool.add(std::move(routes));
  // Downtime is a product, so one very good path and a long one can beat two fair ones.
  Weights open = rules.restrict(risks);
  RouteSet greedy;
  while (std::ssize(greedy) < protection.paths()) {
    std::optional<Route> route = ground_.graph.shortest_route(rules.from, rules.to, open);
    if (!route) return;
    ground_.graph.for_each_rival_link(rules.from, *route, protection.shared,
                                      [&](LinkIndex link) { open[link] = closed; });
    greedy.push_back(std::move(*route));
  }
  if (rules.allow(ground_.network, greedy, protection.shared)) pool.add(std::move(greedy));
}

double PoolMaker::rank(DemandIndex demand, Pool& pool) const {
  Appraiser appraiser(ground_);
  std::vector<std::pair<Appraisal, RouteSet>> ranked;
  for (RouteSet& routes : pool.sets) {
    const Appraisal appraisal = appraiser.appraise(links_, demand, pool, routes);
    ranked.emplace_back(appraisal, std::move(routes));
  }
  std::ranges::stable_sort(
      ranked, [](const auto& one, const auto& other) { return one.first.better_than(other.first); });
  const double near_target = lenient_target(ground_, pool.target_minutes.value_or(closed));
  pool.sets.clear();
  for (auto& [appraisal, routes] : ranked) {
    if (pool.sets.empty() || !appraisal.misses_target || appraisal.minutes <= near_target)
      pool.sets.push_back(std::move(routes));
  }
  pool.is_hopeless = ranked[0].first.misses_target && ranked[0].first.minutes > near_target;
  return ranked[0].first.minutes;
}

bool PoolMaker::climb(DemandIndex demand, const Grant& first, Pool& pool) const {
  const RouteRules rules = ground_.rules(demand, first.leases);
  const bool hurried = ground_.control.should_stop();
  for (Protection protection = first.protection; !protection.routes.empty();) {
    pool.grant = {first.leases, protection};
    if (hurried) {
      pool.add(protection.routes);
    } else {
      add_cheap_sets(rules, protection, count_, pool);
      if (pool.target_minutes)
        add_reliable_sets(rules, protection, ground_.network.demands[demand].wavelengths, pool);
    }
    const double minutes = rank(demand, pool);
    if (!pool.target_minutes) return true;
    const int paths = protection.paths();
    protection = ground_.with_another_path(demand, first.leases, paths);
    if (minutes <= *pool.target_minutes * (1 - target_slack)) {
      // One more path may still be cheaper than these reliable ones, or be needed if links are full.
      if (!hurried && protection.is_full(paths + 1)) add_cheap_sets(rules, protection, 1 + count_ / 4, pool);
      rank(demand, pool);
      return true;
    }
    if (!ground_.could_use_another_path(paths, minutes)) break;
  }
  return false;
}

Pool PoolMaker::make(DemandIndex demand, int spare_fibres) const {
  const Grant& grant = ground_.grants[demand];
  Pool pool{.grant = grant, .target_minutes = ground_.target_of(demand), .spare_fibres = spare_fibres};
  if (grant.protection.routes.empty()) return pool;
  if (!climb(demand, grant, pool) && ground_.has_offers && !grant.leases)
    climb(demand, {true, grant.protection}, pool);
  const RouteSet& best = pool.sets.front();
  pool.grant.protection = {best, sharing_of(ground_.network, ground_.network.demands[demand].from, best)};

  return pool;
}

void PoolMaker::add_cheapest_routes(const Layout& layout, std::int64_t work, std::vector<Pool>& pools) const {
  for_each_with_compass(ground_, tariff_, [&](DemandIndex demand, const Compass& compass) {
    Pool& pool = pools[demand];
    if (pool.is_hopeless || pool.sets.empty() || ground_.control.should_stop()) return;
    const RouteRules rules = ground_.rules(demand, pool.grant.leases);
    const Sharing& shared = pool.grant.protection.shared;
    SetSearch search(ground_, tariff_, compass, demand, rules, shared, work);
    RouteSet routes = pool.sets[layout.choice(demand)];
    const int paths = static_cast<int>(routes.size());
    for (int turn = 0; turn < paths; ++turn) {
      const Route old = routes.front();
      routes.erase(routes.begin());
      const auto found = search.cheapest_beside(routes, search.cost_of({old}, 1) * (1 - 1e-9));
      routes.push_back(found ? found->route : old);
      if (!rules.allow(ground_.network, routes, shared)) routes.back() = old;
      pool.add(routes);
    }
    // What work is left goes to sets in which every route is new.
    static_cast<void>(search.least_cost(paths, search.cost_of(routes, paths) * (1 - 1e-9)));
    for (const RouteSet& found : search.found()) offer_set(ground_, demand, found, pool);
  });
}

void PoolMaker::add_sets_on_lit_links(const Layout& layout, std::vector<Pool>& pools) const {
  parallel_for(ground_.demand_count(), ground_.settings.threads, [&](DemandIndex demand) {
    Pool& pool = pools[demand];
    if (pool.is_hopeless || pool.sets.empty() || ground_.control.should_stop()) return;
    const int wavelengths = ground_.network.demands[demand].wavelengths;
    const RouteSet routes = pool.sets[layout.choice(demand)];
    std::vector<LinkIndex> light;
    for (const Route& route : routes) {
      std::ranges::copy_if(route, std::back_inserter(light), [&](LinkIndex link) {
        return layout.load(link) < ground_.equipment.largest_size();
      });
    }
    if (light.empty()) return;
    Weights weights = cost_weights_.front();
    for (LinkIndex link = 0; link < ground_.link_count(); ++link) {
      if (layout.load(link) == 0)
        weights[link] += links_[link].cost(wavelengths) / wavelengths - links_[link].fibres.unit_price();
    }
    const RouteRules rules = ground_.rules(demand, pool.grant.leases);
    const Protection protection{routes, sharing_of(ground_.network, rules.from, routes)};
    // One set without each lightly loaded link, which could then go dark.
    for (const LinkIndex link : light) {
      const double weight = std::exchange(weights[link], 1e3 * (1 + weights[link]));
      pool.add(lightest_sets(ground_.graph, rules, protection, weights, 1).front());
      weights[link] = weight;
    }
  });
}

double lenient_target(const Groundwork& ground, double target_minutes) {
  constexpr double reach_of_lines = 0.12;
  return target_minutes + reach_of_lines * std::max(0.0, target_minutes - ground.floor_minutes());
}

void offer_set(const Groundwork& ground, DemandIndex demand, const RouteSet& routes, Pool& pool) {
  const int needed =
      pool.target_minutes ? ground.grants[demand].protection.paths() : pool.grant.protection.paths();
  if (pool.is_hopeless || pool.sets.empty() || std::ssize(routes) < needed) return;
  if (ground.rules(demand, pool.grant.leases).allow(ground.network, routes, pool.grant.protection.shared))
    pool.add(routes);
}

}  // namespace lightplan::core
