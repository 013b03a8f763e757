#pragma once

#include <optional>
#include <vector>

#include "routing/graph.hpp"

namespace lightplan::core {

/// Whether one of the routes passes `via` in order, or there is none.
[[nodiscard]] bool one_passes(const Network& network, NodeIndex from, const RouteSet& routes,
                              const std::vector<NodeIndex>& via);

/// The lightest route that passes `via` in order and comes to no node twice. That is NP-hard, so it routes
/// each leg by itself and branches on which of two legs must do without a node that both pass. It gives up
/// after some hundred branches.
[[nodiscard]] std::optional<Route> lightest_route_via(const Graph& graph, NodeIndex from,
                                                      const std::vector<NodeIndex>& via, NodeIndex to,
                                                      const Weights& weights);

}  // namespace lightplan::core
