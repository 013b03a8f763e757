#pragma once

#include <string>
#include <vector>

#include "model/problem.hpp"

namespace lightplan::core {

/// A stretch of a link between two sites that no amplifier bridges.
struct HutGap {
  LinkIndex link = 0;
  double from_km = 0;
  double to_km = 0;
  std::string cause;  ///< A clause.
};

/// What keeps a network from protecting or carrying a demand. Offers to lease count as links. Lists rise.
struct WeakPoints {
  std::vector<LinkIndex> bridges;             ///< Links whose cut parts the network.
  std::vector<NodeIndex> cut_nodes;           ///< Nodes whose loss parts it.
  std::vector<std::vector<NodeIndex>> parts;  ///< The connected parts, the largest first.
  std::vector<HutGap> hut_gaps;
  std::vector<LinkIndex> beyond_reach;  ///< Without a hut gap, but with too few huts for regenerators.
};

/// One depth-first search with Tarjan's low points, without recursion. O(nodes + links + huts).
[[nodiscard]] WeakPoints find_weak_points(const Problem& problem);

}  // namespace lightplan::core
