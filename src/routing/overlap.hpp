#pragma once

#include <vector>

#include "model/network.hpp"

namespace lightplan::core {

/// A path's links in order from the demand's `from` node. Nodes would lose parallel links.
using Route = std::vector<LinkIndex>;
using RouteSet = std::vector<Route>;

[[nodiscard]] RouteSet routes_of(const std::vector<Path>& paths);

/// What more than one path of a demand depends on, its two ends aside. Each list rises.
struct Overlap {
  std::vector<LinkIndex> links;
  std::vector<RiskIndex> risks;
  std::vector<NodeIndex> nodes;

  [[nodiscard]] bool empty() const { return links.empty() && risks.empty() && nodes.empty(); }
  /// Fewer links, then fewer risk groups, then fewer nodes: a cut takes hours to mend, and a node seldom
  /// fails.
  [[nodiscard]] bool less_than(const Overlap& other) const;

  bool operator==(const Overlap&) const = default;
};

/// The routes must be walks from `from`.
[[nodiscard]] Overlap overlap_of(const Network& network, NodeIndex from, const RouteSet& routes);

/// `link L3 (Madrid-Paris), risk group Alps and node Paris`
[[nodiscard]] std::string describe(const Network& network, const Overlap& overlap);

/// For the end of a remedy: how to overrule the first of `risks` that is only assumed. Empty where none is.
[[nodiscard]] std::string overruling_hint(const Network& network, const std::vector<RiskIndex>& risks);

}  // namespace lightplan::core
