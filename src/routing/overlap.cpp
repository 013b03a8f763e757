#include "routing/overlap.hpp"

#include <algorithm>
#include <functional>
#include <tuple>

#include "support/sorted.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// The items that more than one route has, of `count` that there are.
template <typename ItemsOf>
std::vector<int> in_several(const RouteSet& routes, std::size_t count, ItemsOf items_of) {
  std::vector<bool> is_passed(count);
  std::vector<int> repeated;
  for (const Route& route : routes) {
    const std::vector<int>& own = items_of(route);
    for (const int item : own) {
      if (is_passed[item]) insert_once(repeated, item);
    }
    for (const int item : own) is_passed[item] = true;
  }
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
    nodes.reserve(route.size());
    for (std::size_t hop = 0; hop + 1 < route.size(); ++hop) {
      nodes.push_back(network.links[route[hop]].other_end(nodes.empty() ? from : nodes.back()));
    }
    return nodes;
  };
  return {.links = in_several(routes, network.links.size(), std::identity()),
          .risks = in_several(routes, network.risks.size(), risks_of),
          .nodes = in_several(routes, network.nodes.size(), inner_nodes_of)};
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
