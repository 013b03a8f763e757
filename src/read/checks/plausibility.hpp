#pragma once

#include <optional>
#include <vector>

#include "model/network.hpp"

namespace lightplan::core {

/// Where a network's lengths and places do not agree. Estimated ones are not judged.
struct Implausible {
  std::vector<LinkIndex> too_short;  ///< Shorter than the straight line.
  std::vector<LinkIndex> too_long;   ///< Over three times as long, and by more than 200 km.
  bool all_swapped = false;          ///< Latitude and longitude seem swapped throughout.
  std::vector<NodeIndex> swapped;    ///< Otherwise, the nodes where they seem so.
};

[[nodiscard]] Implausible find_implausible(const Network& network);

/// Nothing unless the input gave both ends a place.
[[nodiscard]] std::optional<double> straight_line_km(const Network& network, const Link& link);

}  // namespace lightplan::core
