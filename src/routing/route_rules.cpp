#include "routing/route_rules.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "model/fill.hpp"
#include "routing/via.hpp"

namespace lightplan::core {

Weights RouteRules::restrict(Weights weights) const {
  for (std::size_t link = 0; link < km.size(); ++link) {
    if (km[link] == infinite) weights[link] = infinite;
  }
  return weights;
}

bool RouteRules::has_a_mode(const Route& route) const {
  if (modes.empty()) return true;
  ModeSet throughout = every_mode;
  for (const LinkIndex link : route) throughout &= modes[link];
  return throughout != 0;
}

bool RouteRules::allow(const Network& network, const RouteSet& routes, const Overlap& most_overlap) const {
  for (const Route& route : routes) {
    const double length_km = weight_of(route, km);
    if (length_km == infinite || length_km > most_km || std::ranges::count(routes, route) > 1 ||
        !has_a_mode(route))
      return false;
    std::vector<NodeIndex> nodes = nodes_along(network, from, route);
    std::ranges::sort(nodes);
    if (std::ranges::adjacent_find(nodes) != nodes.end()) return false;
  }
  return one_passes(network, from, routes, via) && !most_overlap.less_than(overlap_of(network, from, routes));
}

std::optional<Route> RouteRules::lightest_route(const Graph& graph, const Weights& weights,
                                                bool passes_via) const {
  const auto lightest_on = [&](const Weights& open) {
    return passes_via ? lightest_route_via(graph, from, via, to, open) : graph.shortest_route(from, to, open);
  };
  std::optional<Route> lightest = lightest_on(weights);
  if (!lightest || has_a_mode(*lightest)) return lightest;
  lightest.reset();
  ModeSet left = 0;
  for (const ModeSet across : modes) left |= across;
  for (; left != 0; left &= left - 1) {
    const ModeSet mode = left & ~(left - 1);
    Weights open = weights;
    for (std::size_t link = 0; link < open.size(); ++link) {
      if ((modes[link] & mode) == 0) open[link] = infinite;
    }
    std::optional<Route> route = lightest_on(open);
    if (route && (!lightest || weight_of(*route, weights) < weight_of(*lightest, weights)))
      lightest = std::move(route);
  }
  return lightest;
}

int capacity_of(const Link& link, const Equipment& equipment) {
  const int a_fibre = unreserved_channels(equipment.largest_size(), link.reserved_channels, equipment);
  return link.max_fibres || a_fibre == 0 ? link.max_fibres.value_or(0) * a_fibre
                                         : std::numeric_limits<int>::max();
}

// A fibre that takes no further carrier has less than the widest free, and the last fibre loses nothing.
int sure_capacity_of(const Link& link, const Equipment& equipment, int widest) {
  const int lost_a_fibre = std::min(widest, fibre_slots(equipment)) - 1;
  return capacity_of(link, equipment) - std::max(0, link.max_fibres.value_or(0) - 1) * lost_a_fibre;
}

// The slack keeps a path of exactly the highest latency from failing on rounding.
double km_within(double latency_ms, const Equipment& equipment) {
  return latency_ms / equipment.latency_ms(1) * (1 + 1e-12);
}

RouteRules rules_of(const Graph& graph, const Equipment& equipment, const Demand& demand, Weights km) {
  for (const LinkIndex link : demand.avoid_links) km[link] = infinite;
  for (const NodeIndex node : demand.avoid_nodes) {
    for (const Graph::Arc& arc : graph.arcs_from(node)) km[arc.link] = infinite;
  }
  RouteRules rules{demand.from, demand.to, std::move(km)};

  rules.via = demand.via;
  if (demand.max_latency_ms) rules.most_km = km_within(*demand.max_latency_ms, equipment);
  return rules;
}

}  // namespace lightplan::core
