#include "routing/via.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace lightplan::core {
namespace {

struct ViaLegs {
  RouteSet routes;
  std::vector<std::vector<NodeIndex>> barred;  ///< By leg.
};

struct Meeting {
  NodeIndex node = 0;
  int first_leg = 0;
  int second_leg = 0;
};

std::optional<Meeting> meeting_of(const Graph& graph, const std::vector<NodeIndex>& stops,
                                  const RouteSet& routes) {
  std::map<NodeIndex, int> passed_by;
  for (int leg = 0; leg < std::ssize(routes); ++leg) {
    for (const NodeIndex node : nodes_along(graph.network(), stops[leg], routes[leg])) {
      if (node == stops[leg]) continue;
      if (const auto [other, is_first] = passed_by.emplace(node, leg); !is_first)
        return Meeting{node, other->second, leg};
    }
  }
  return std::nullopt;
}

}  // namespace

bool one_passes(const Network& network, NodeIndex from, const RouteSet& routes,
                const std::vector<NodeIndex>& via) {
  return via.empty() || routes.empty() || std::ranges::any_of(routes, [&](const Route& route) {
           return passes_in_order(network, from, route, via);
         });
}

std::optional<Route> lightest_route_via(const Graph& graph, NodeIndex from, const std::vector<NodeIndex>& via,
                                        NodeIndex to, const Weights& weights) {
  constexpr int most_branches = 400;
  if (via.empty()) return graph.shortest_route(from, to, weights);
  std::vector<NodeIndex> stops = via;
  stops.insert(stops.begin(), from);
  stops.push_back(to);
  const auto reroute = [&](ViaLegs& legs, int leg) {
    Weights open = weights;
    for (const NodeIndex node : legs.barred[leg]) {
      if (node == stops[leg] || node == stops[leg + 1]) continue;
      for (const Graph::Arc& arc : graph.arcs_from(node)) open[arc.link] = infinite;
    }
    std::optional<Route> route = graph.shortest_route(stops[leg], stops[leg + 1], open);
    if (route) legs.routes[leg] = std::move(*route);
    return route.has_value();
  };
  ViaLegs first{RouteSet(via.size() + 1), std::vector(via.size() + 1, stops)};
  for (int leg = 0; leg < std::ssize(first.routes); ++leg) {
    if (!reroute(first, leg)) return std::nullopt;
  }
  std::multimap<double, ViaLegs> by_weight = {{0, std::move(first)}};
  for (int branch = 0; branch < most_branches && !by_weight.empty(); ++branch) {
    const ViaLegs legs = std::move(by_weight.extract(by_weight.begin()).mapped());
    const std::optional<Meeting> meeting = meeting_of(graph, stops, legs.routes);
    if (!meeting) {
      Route whole;
      for (const Route& route : legs.routes) whole.insert(whole.end(), route.begin(), route.end());
      return whole;
    }
    for (const int leg : {meeting->first_leg, meeting->second_leg}) {
      ViaLegs next = legs;
      next.barred[leg].push_back(meeting->node);
      if (!reroute(next, leg)) continue;
      const double weight = weight_of(next.routes, weights);
      by_weight.emplace(weight, std::move(next));
    }
  }
  return std::nullopt;
}

}  // namespace lightplan::core
