#include "routing/graph.hpp"

#include <algorithm>
#include <queue>

namespace lightplan::core {

Graph::Graph(const Network& network)
    : network_(&network), arcs_(network.nodes.size()), risk_links_(network.risks.size()) {
  for (LinkIndex index = 0; index < link_count(); ++index) {
    const Link& link = network.links[index];
    arcs_[link.from].push_back({index, link.to, true});
    arcs_[link.to].push_back({index, link.from, false});
    for (const RiskIndex risk : link.risks) risk_links_[risk].push_back(index);
  }
}

bool Graph::holds(const std::vector<int>& sorted, int item) {
  return std::ranges::binary_search(sorted, item);
}

std::vector<double> Graph::search(NodeIndex origin, NodeIndex goal, const Weights& weights,
                                  std::vector<LinkIndex>& reached_by) const {
  using Entry = std::pair<double, NodeIndex>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  std::vector<double> distance(arcs_.size(), infinite);
  reached_by.assign(arcs_.size(), -1);
  distance[origin] = 0;
  queue.emplace(0, origin);
  while (!queue.empty() && queue.top().second != goal) {
    const auto [so_far, node] = queue.top();
    queue.pop();
    if (so_far > distance[node]) continue;
    for (const Arc& arc : arcs_[node]) {
      const double through = so_far + weights[arc.link];
      if (through >= distance[arc.head]) continue;
      distance[arc.head] = through;
      reached_by[arc.head] = arc.link;
      queue.emplace(through, arc.head);
    }
  }
  return distance;
}

std::vector<double> Graph::distances(NodeIndex origin, const Weights& weights) const {
  std::vector<LinkIndex> reached_by;
  return search(origin, -1, weights, reached_by);
}

std::vector<double> Graph::distances_up_to(NodeIndex origin, NodeIndex furthest,
                                           const Weights& weights) const {
  std::vector<LinkIndex> reached_by;
  std::vector<double> found = search(origin, furthest, weights, reached_by);
  for (const double most = found[furthest]; double& distance : found) distance = std::min(distance, most);
  return found;
}

std::optional<Route> Graph::shortest_route(NodeIndex from, NodeIndex to, const Weights& weights) const {
  std::vector<LinkIndex> reached_by;
  if (search(to, from, weights, reached_by)[from] == infinite) return std::nullopt;
  Route route;
  for (NodeIndex node = from; node != to; node = network_->links[route.back()].other_end(node)) {
    route.push_back(reached_by[node]);
  }
  return route;
}

double weight_of(const Route& route, const Weights& weights) {
  double total = 0;
  for (const LinkIndex link : route) total += weights[link];
  return total;
}

double weight_of(const RouteSet& routes, const Weights& weights) {
  double total = 0;
  for (const Route& route : routes) total += weight_of(route, weights);
  return total;
}

}  // namespace lightplan::core
