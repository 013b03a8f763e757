#pragma once

#include <functional>

#include "routing/graph.hpp"

namespace lightplan::core {

/// Sets of `paths` routes that share no link and no inner node, but for those in `may_share`.
struct SetRequest {
  NodeIndex from = 0;
  NodeIndex to = 0;
  int paths = 2;
  Overlap may_share;
};

/// Returns whether to go on to the next set.
using SetVisitor = std::function<bool(RouteSet)>;

/// Visits up to `most` distinct sets by rising total weight, exactly. The first is a min-cost flow; each
/// next one comes from partitioning (Lawler) and one shortest path in a residual graph.
/// O(most x links of a set x links log nodes), and far less in practice.
void shortest_sets_by_flow(const Graph& graph, const Weights& weights, const SetRequest& request, int most,
                           const SetVisitor& visit);

/// The same, by the integer program of the report's equations 1 to 5.
void shortest_sets_by_program(const Graph& graph, const Weights& weights, const SetRequest& request, int most,
                              const SetVisitor& visit);

/// Keeps a link of no length from forming a free loop.
inline constexpr double hop_weight = 1e-6;

}  // namespace lightplan::core
