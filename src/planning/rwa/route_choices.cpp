#include "planning/rwa/route_choices.hpp"

#include <algorithm>
#include <utility>

#include "planning/joint/evaluator.hpp"

namespace lightplan::core {
namespace {

bool holds(const RouteSet& routes, const Route& route) {
  return std::ranges::find(routes, route) != routes.end();
}

}  // namespace

RouteChoices::RouteChoices(const ProblemData& data, DemandIndex demand, const CandidatePool& pool,
                           const std::vector<Path>& present, const std::vector<LitLink>& links)
    : data_(&data),
      demand_(demand),
      leases_(pool.goal.leases || data.goals[demand].leases || data.uses_lease(routes_of(present))),
      takes_new_routes_(!pool.target_minutes && data.network.demands[demand].via.empty()),
      is_regenerated_(data.is_opaque() || std::ranges::any_of(present, [](const Path& path) {
                        return !path.regenerate_at.empty();
                      })) {
  const RouteSet& goal = data.goals[demand].protection.routes;
  const RouteSet first = present.size() < goal.size() ? goal : routes_of(present);
  if (first.empty()) return;
  if (pool.target_minutes && present.size() == first.size()) {
    modes_ = 0;
    for (const Path& path : present) modes_ |= only_mode(path.mode);
  }
  const Protection protection = data.protection_of(demand, first);
  may_share_ = protection.shared;
  sets_ = {first};
  Evaluator evaluator(data);
  std::vector<std::pair<double, const RouteSet*>> ranked;
  for (const RouteSet& routes : pool.sets) {
    if (routes == first || routes.size() != first.size() ||
        protection.better_than(data.protection_of(demand, routes)))
      continue;
    const Evaluation evaluation = evaluator.evaluate(links, demand, pool, routes);
    if (!evaluation.misses_target) ranked.emplace_back(evaluation.cost(), &routes);
  }
  std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
  for (const auto& [cost, routes] : ranked) sets_.push_back(*routes);
}

std::vector<Route> RouteChoices::known_beside(const RouteSet& placed, int most, Random& random) const {
  std::vector<const Route*> known;
  for (const RouteSet& routes : sets_) {
    if (!std::ranges::all_of(placed, [&](const Route& route) { return holds(routes, route); })) continue;
    for (const Route& route : routes) {
      if (!holds(placed, route) && (!placed.empty() || data_->keeps_via(demand_, {route})))
        known.push_back(&route);
    }
  }
  std::vector<Route> chosen;
  for (int at = 0; at < std::min<int>(most, std::ssize(known)); ++at) {
    if (2 * at >= most) std::swap(known[at], known[random.between(at, std::ssize(known) - 1)]);
    if (!holds(chosen, *known[at])) chosen.push_back(*known[at]);
  }
  return chosen;
}

void RouteChoices::close_beside(const RouteSet& placed, Weights& weights) const {
  for (const Route& route : placed)
    data_->graph.for_each_rival_link(data_->start_of(demand_), route, may_share_,
                                     [&](LinkIndex link) { weights[link] = infinite; });
}

bool RouteChoices::allows(const RouteRules& rules, RouteSet placed, const Route& route) const {
  placed.push_back(route);
  return rules.allow(data_->network, placed, may_share_);
}

}  // namespace lightplan::core
