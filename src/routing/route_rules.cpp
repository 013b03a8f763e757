#include "routing/route_rules.hpp"

#include <algorithm>

namespace lightplan::core {

Weights RouteRules::restrict(Weights weights) const {
  for (std::size_t link = 0; link < km.size(); ++link) {
    if (km[link] == infinite) weights[link] = infinite;
  }
  return weights;
}

bool RouteRules::allow(const Network& network, const RouteSet& routes, const Overlap& may_share) const {
  for (const Route& route : routes) {
    const double length_km = weight_of(route, km);
    if (length_km == infinite || length_km > most_km || std::ranges::count(routes, route) > 1) return false;
    std::vector<NodeIndex> nodes = {from};
    for (const LinkIndex link : route) nodes.push_back(network.links[link].other_end(nodes.back()));
    std::ranges::sort(nodes);
    if (std::ranges::adjacent_find(nodes) != nodes.end()) return false;
  }
  return overlap_of(network, from, routes).within(may_share);
}

int capacity_of(const Link& link, const Equipment& equipment) {
  return link.max_fibres ? *link.max_fibres * equipment.largest_size() : std::numeric_limits<int>::max();
}

RouteRules rules_of(const Graph& graph, const Equipment& equipment, const Demand& demand, Weights km) {
  for (const LinkIndex link : demand.avoid_links) km[link] = infinite;
  for (const NodeIndex node : demand.avoid_nodes) {
    for (const Graph::Arc& arc : graph.arcs_from(node)) km[arc.link] = infinite;
  }
  for (LinkIndex link = 0; link < graph.link_count(); ++link) {
    if (capacity_of(graph.network().links[link], equipment) < demand.wavelengths) km[link] = infinite;
  }
  RouteRules rules{demand.from, demand.to, std::move(km)};
  // The slack keeps a path of exactly the highest latency from failing on rounding.
  if (demand.max_latency_ms) rules.most_km = *demand.max_latency_ms / equipment.latency_ms(1) * (1 + 1e-12);
  return rules;
}

}  // namespace lightplan::core
