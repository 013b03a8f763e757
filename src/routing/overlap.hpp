#pragma once

#include <vector>

#include "model/network.hpp"

namespace lightplan::core {

/// A path's links in order from the demand's `from` node. Nodes would lose parallel links.
using Route = std::vector<LinkIndex>;
using RouteSet = std::vector<Route>;

/// What more than one path of a demand depends on, its two ends aside. Each list rises.
struct Sharing {
  std::vector<LinkIndex> links;
  std::vector<RiskIndex> risks;
  std::vector<NodeIndex> nodes;

  [[nodiscard]] bool empty() const { return links.empty() && risks.empty() && nodes.empty(); }
  /// Fewer links, then fewer risk groups, then fewer nodes: a cut takes hours to mend, and a node seldom
  /// fails.
  [[nodiscard]] bool less_than(const Sharing& other) const;
  [[nodiscard]] bool within(const Sharing& other) const;
  bool operator==(const Sharing&) const = default;
};

/// The routes must be walks from `from`.
[[nodiscard]] Sharing sharing_of(const Network& network, NodeIndex from, const RouteSet& routes);

/// `link L3 (Madrid-Paris), risk group Alps and node Paris`
[[nodiscard]] std::string describe(const Network& network, const Sharing& sharing);

}  // namespace lightplan::core
