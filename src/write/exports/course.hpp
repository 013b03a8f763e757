#pragma once

#include <optional>
#include <string_view>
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

/// Throws InputError where no node has a place. `format` is for its message.
void require_places(const Network& network, std::string_view format);

/// The line in pieces that do not cross the 180th meridian, as RFC 7946 asks.
[[nodiscard]] std::vector<std::vector<Place>> split_at_date_line(const std::vector<Place>& line);

}  // namespace lightplan::core
