#pragma once

#include <optional>
#include <vector>

#include "read/draft.hpp"
#include "read/formats/json_value.hpp"

namespace lightplan::core {

/// Nothing for an empty position, or one whose fault is recorded.
[[nodiscard]] std::optional<Point> read_position(const JsonValue& position, Findings& findings);

/// The lines of a LineString, a MultiLineString or a collection of them.
[[nodiscard]] std::vector<Polyline> read_lines(const JsonValue& geometry, Findings& findings);

}  // namespace lightplan::core
