#pragma once

#include <array>
#include <string>
#include <vector>

#include "read/draft.hpp"

namespace lightplan::core {

/// A cable on a map.
struct MappedSpan {
  DraftLink link;                 ///< With its route as drawn, and the stated length, which may be in metres.
  std::array<DraftNode, 2> ends;  ///< All that the span says of its nodes. Their keys may be empty.
  std::string label;              ///< For messages.
};

/// Adds the spans to a draft that has its nodes. A span that names no end gets the nearest node, or a new
/// one; routes are turned to run from `from`; a missing length is measured along the route.
void add_mapped_spans(std::vector<MappedSpan> spans, Draft& draft, Findings& findings);

}  // namespace lightplan::core
