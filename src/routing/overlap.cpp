#include "routing/overlap.hpp"

#include <algorithm>
#include <tuple>

#include "support/text.hpp"

namespace lightplan::core {
namespace {

void sort_distinct(std::vector<int>& items) {
  std::ranges::sort(items);
  items.erase(std::ranges::unique(items).begin(), items.end());
}

/// The items that more than one route has.
template <typename ItemsOf>
std::vector<int> in_several(const RouteSet& routes, ItemsOf items_of) {
  std::vector<int> all;
  for (const Route& route : routes) {
    std::vector<int> own = items_of(route);
    sort_distinct(own);
    all.insert(all.end(), own.begin(), own.end());
  }
  std::ranges::sort(all);
  std::vector<int> repeated;
  for (std::size_t at = 1; at < all.size(); ++at) {
    if (all[at] == all[at - 1]) repeated.push_back(all[at]);
  }
  sort_distinct(repeated);
  return repeated;
}

}  // namespace

RouteSet routes_of(const std::vector<Path>& paths) {
  RouteSet routes;
  routes.reserve(paths.size());
  for (const Path& path : paths) routes.push_back(path.links);
  return routes;
}

bool Overlap::less_than(const Overlap& other) const {
  return std::tuple(links.size(), risks.size(), nodes.size()) <
         std::tuple(other.links.size(), other.risks.size(), other.nodes.size());
}

Overlap overlap_of(const Network& network, NodeIndex from, const RouteSet& routes) {
  const auto risks_of = [&](const Route& route) {
    std::vector<RiskIndex> risks;
    for (const LinkIndex link : route) {
      risks.insert(risks.end(), network.links[link].risks.begin(), network.links[link].risks.end());
    }
    return risks;
  };
  const auto inner_nodes_of = [&](const Route& route) {
    std::vector<NodeIndex> nodes;
    for (std::size_t hop = 0; hop + 1 < route.size(); ++hop) {
      nodes.push_back(network.links[route[hop]].other_end(nodes.empty() ? from : nodes.back()));
    }
    return nodes;
  };
  return {.links = in_several(routes, [](const Route& route) { return route; }),
          .risks = in_several(routes, risks_of),
          .nodes = in_several(routes, inner_nodes_of)};
}

std::string describe(const Network& network, const Overlap& overlap) {
  std::vector<std::string> names;
  names.reserve(overlap.links.size() + overlap.risks.size() + overlap.nodes.size());
  for (const LinkIndex link : overlap.links) names.push_back("link " + label(network, network.links[link]));
  for (const RiskIndex risk : overlap.risks) names.push_back("risk group " + network.risks[risk].name);
  for (const NodeIndex node : overlap.nodes) names.push_back("node " + network.nodes[node].name);
  return list_of(names, static_cast<int>(names.size()));
}

std::string overruling_hint(const Network& network, const std::vector<RiskIndex>& risks) {
  for (const RiskIndex risk : risks) {
    const RiskGroup& group = network.risks[risk];
    if (!group.is_assumed()) continue;
    return " The risk group " + group.name + " is only assumed: " + group.reason +
           ". If two of its links are apart, say so with --diverse or in the column diverse_from.";
  }
  return "";
}

}  // namespace lightplan::core
