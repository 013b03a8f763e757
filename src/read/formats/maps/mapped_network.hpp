#pragma once

#include <optional>
#include <string>
#include <vector>

#include "read/draft.hpp"

namespace lightplan::core {

/// A cable on a map. Its ends' keys may be empty.
struct MappedSpan {
  DraftLink link;  ///< With its route as drawn, and the stated length, which may be in metres.
  std::optional<Point> from_point;  ///< Of a node that only the span describes.
  std::optional<Point> to_point;
  std::string from_name;
  std::string to_name;
};

/// Adds the spans to a draft that has its nodes. A span that names no end gets the nearest node, or a new
/// one; routes are turned to run from `from`; a missing length is measured along the route.
void add_mapped_spans(std::vector<MappedSpan> spans, Draft& draft, Findings& findings);

/// Joins the parts of a line, each in whichever direction continues the one before.
[[nodiscard]] std::vector<Place> join_route_parts(std::vector<std::vector<Place>> parts);

}  // namespace lightplan::core
