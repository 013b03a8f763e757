#include "planning/reservations.hpp"

#include <algorithm>
#include <utility>

namespace lightplan::core {
namespace {

Reservations reserve_on(const ProblemData& data, const std::vector<LitLink>& links,
                        const std::vector<RouteSet>& routes) {
  Reservations made{Ledger(data.problem, data.prices, data.capacities, links)};
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    std::vector<Usage>& usages = made.usages.emplace_back();
    const bool restores = data.restores(demand, routes[demand]);
    for (const Route& route : routes[demand]) {
      Usage& usage = usages.emplace_back(Usage{
          data.narrowest(demand, restores ? modes_along(links, routes[demand]) : modes_along(links, route))});
      if (&route == &routes[demand].back()) usage.claims = data.claims_of(demand, routes[demand]);
      made.ledger.add_slots(route, usage.carriers.slots, usage.claims);
    }
    made.ledger.keep();
  }
  return made;
}

}  // namespace

RouteSet links_by_mode(const ProblemData& data, DemandIndex demand, const RouteSet& routes) {
  if (!data.restores(demand, routes)) return routes;
  Route all;
  for (const Route& route : routes) all.insert(all.end(), route.begin(), route.end());
  return {std::move(all)};
}

Reservations reserve_slots(const ProblemData& data, std::vector<LitLink> links,
                           const std::vector<RouteSet>& routes) {
  const auto let_cross = [&](const Route& route, ModeSet modes) {
    if ((modes_along(links, route) & modes) != 0) return false;
    for (const LinkIndex link : route) {
      if ((links[link].modes & modes) != (data.safest_links[link].modes & modes))
        links[link] = data.safest_links[link];
    }
    return true;
  };
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    for (const Route& route : links_by_mode(data, demand, routes[demand]))
      let_cross(route, data.modes_of(demand));
  }
  Reservations made = reserve_on(data, links, routes);
  bool any_changed = false;
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    for (const Route& route : links_by_mode(data, demand, routes[demand])) {
      if (std::ranges::any_of(route, [&](LinkIndex link) { return made.ledger.room(link) < 0; }))
        any_changed = let_cross(route, only_mode(data.narrowest(demand, route).mode)) || any_changed;
    }
  }
  return any_changed ? reserve_on(data, links, routes) : std::move(made);
}

}  // namespace lightplan::core
