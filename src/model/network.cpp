#include "model/network.hpp"

#include <fmt/core.h>

namespace lightplan::core {

bool passes_in_order(const Network& network, NodeIndex from, const std::vector<LinkIndex>& walk,
                     const std::vector<NodeIndex>& nodes) {
  auto next = nodes.begin();
  for (const LinkIndex link : walk) {
    from = network.links[link].other_end(from);
    if (next != nodes.end() && *next == from) ++next;
  }
  return next == nodes.end();
}

std::vector<NodeIndex> nodes_along(const Network& network, NodeIndex from,
                                   const std::vector<LinkIndex>& walk) {
  std::vector<NodeIndex> nodes = {from};
  for (const LinkIndex link : walk) nodes.push_back(network.links[link].other_end(nodes.back()));
  return nodes;
}

std::vector<std::string> node_names(const Network& network, const std::vector<NodeIndex>& nodes) {
  std::vector<std::string> names;
  names.reserve(nodes.size());
  for (const NodeIndex node : nodes) names.push_back(network.nodes[node].name);
  return names;
}

std::string label(const Network& network, const Demand& demand) {
  return fmt::format("{} {}-{}", demand.id, network.nodes[demand.from].name, network.nodes[demand.to].name);
}

std::string label(const Network& network, const Link& link) {
  if (link.generated) return link.id;  // It is named after its ends.
  return fmt::format("{} ({}-{})", link.id, network.nodes[link.from].name, network.nodes[link.to].name);
}

}  // namespace lightplan::core
