#pragma once

#include <vector>

#include "model/network.hpp"

namespace lightplan::core {

struct JoinedRoute {
  std::vector<Place> places;
  double gaps_km = 0;  ///< Bridged between parts that do not touch.
};

/// Joins the parts of a line, in any order and direction, by their nearest ends. The first part comes before
/// the second. O(parts²), with a cap on how far down the list it looks.
[[nodiscard]] JoinedRoute join_route_parts(std::vector<std::vector<Place>> parts);

}  // namespace lightplan::core
