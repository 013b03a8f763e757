#pragma once

#include <optional>
#include <vector>

#include "optics/impairment.hpp"
#include "routing/overlap.hpp"

namespace lightplan::core {

/// By link, never negative. A link that may not be used weighs `infinite`.
using Weights = std::vector<double>;

/// The network as a multigraph. The network must outlive it.
class Graph {
 public:
  struct Arc {
    LinkIndex link = 0;
    NodeIndex head = 0;
    bool forwards = true;  ///< From the link's `from` node.
  };

  explicit Graph(const Network& network);

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] int node_count() const { return static_cast<int>(arcs_.size()); }
  [[nodiscard]] int link_count() const { return static_cast<int>(network_->links.size()); }
  [[nodiscard]] const std::vector<Arc>& arcs_from(NodeIndex node) const { return arcs_[node]; }
  [[nodiscard]] const std::vector<LinkIndex>& links_in(RiskIndex risk) const { return risk_links_[risk]; }

  /// Every node's distance from `origin`. O(links log nodes).
  [[nodiscard]] std::vector<double> distances(NodeIndex origin, const Weights& weights) const;
  /// The same, but no more than that of `furthest`, which spares the search all that lies beyond.
  [[nodiscard]] std::vector<double> distances_up_to(NodeIndex origin, NodeIndex furthest,
                                                    const Weights& weights) const;
  [[nodiscard]] std::optional<Route> shortest_route(NodeIndex from, NodeIndex to,
                                                    const Weights& weights) const;

  /// Calls `visit(link)` for each link that a second path could not use without sharing a link, an inner
  /// node or a risk group with `route`, beyond `may_share`. A link may come more than once.
  template <typename Visit>
  void for_each_rival_link(NodeIndex from, const Route& route, const Overlap& may_share, Visit visit) const {
    NodeIndex node = from;
    for (const LinkIndex link : route) {
      if (node != from && !holds(may_share.nodes, node)) {
        for (const Arc& arc : arcs_[node]) visit(arc.link);
      }
      if (!holds(may_share.links, link)) visit(link);
      for (const RiskIndex risk : network_->links[link].risks) {
        if (holds(may_share.risks, risk)) continue;
        for (const LinkIndex other : risk_links_[risk]) visit(other);
      }
      node = network_->links[link].other_end(node);
    }
  }

 private:
  static bool holds(const std::vector<int>& sorted, int item);
  /// Stops at `goal`, if it is a node.
  std::vector<double> search(NodeIndex origin, NodeIndex goal, const Weights& weights,
                             std::vector<LinkIndex>& reached_by) const;

  const Network* network_;
  std::vector<std::vector<Arc>> arcs_;
  std::vector<std::vector<LinkIndex>> risk_links_;
};

[[nodiscard]] double weight_of(const Route& route, const Weights& weights);
[[nodiscard]] double weight_of(const RouteSet& routes, const Weights& weights);

}  // namespace lightplan::core
