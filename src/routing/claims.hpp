#pragma once

#include <optional>
#include <string>
#include <vector>

#include "routing/overlap.hpp"

namespace lightplan::core {

/// One link, node or risk group: first all links, then all nodes, then all groups.
using FailureIndex = int;
/// The failures on which a demand needs its restoration path, rising.
using Claims = std::vector<FailureIndex>;

[[nodiscard]] inline FailureIndex node_failure(const Network& network, NodeIndex node) {
  return static_cast<int>(network.links.size()) + node;
}
[[nodiscard]] inline FailureIndex risk_failure(const Network& network, RiskIndex risk) {
  return static_cast<int>(network.links.size() + network.nodes.size()) + risk;
}
[[nodiscard]] inline int failure_count(const Network& network) {
  return risk_failure(network, static_cast<int>(network.risks.size()));
}

/// Those that take down a lit path, between its ends, and spare the restoration path, which is the last.
[[nodiscard]] Claims claims_of(const Network& network, NodeIndex from, const RouteSet& routes);
/// None where no path restores.
[[nodiscard]] Claims claims_of(const Network& network, NodeIndex from, const std::vector<Path>& paths);

/// A failure on which both need their restoration paths, so that they cannot hold one channel.
[[nodiscard]] std::optional<FailureIndex> common_claim(const Claims& one, const Claims& other);

/// `link L3 (Madrid-Paris)`
[[nodiscard]] std::string failure_label(const Network& network, FailureIndex failure);

}  // namespace lightplan::core
