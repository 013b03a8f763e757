#pragma once

#include <vector>

#include "model/network.hpp"

namespace lightplan::core {

/// A narrower gap between the parts of a line is only careless drawing.
inline constexpr double most_unsaid_gap_km = 1;

struct JoinedRoute {
  Polyline places;
  double gaps_km = 0;                  ///< Bridged between parts that do not touch.
  std::vector<std::size_t> wide_gaps;  ///< The place after each that is wider than `most_unsaid_gap_km`.
};

/// Joins the parts of a line, in any order and direction, by their nearest ends. The first part comes before
/// the second. O(parts log parts) where they touch; after a gap it looks only so far down the list.
[[nodiscard]] JoinedRoute join_route_parts(std::vector<Polyline> parts);

}  // namespace lightplan::core
