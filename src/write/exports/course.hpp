#pragma once

#include <optional>
#include <vector>

#include "model/network.hpp"

namespace lightplan::core {

/// Where a link runs on the Earth. It is empty where one of its nodes has no place.
struct Course {
  /// The drawn route, or else great circles through the huts that have a place; in short steps.
  std::vector<Place> line;
  std::vector<std::optional<Place>> huts;  ///< Each hut's own place, or one on the line by its km.
};

[[nodiscard]] Course course_of(const Network& network, const Link& link);

/// The line in pieces that do not cross the 180th meridian, as RFC 7946 asks.
[[nodiscard]] std::vector<std::vector<Place>> split_at_date_line(const std::vector<Place>& line);

}  // namespace lightplan::core
