#pragma once

#include "read/formats/maps/drawn_map.hpp"

namespace lightplan::core {

/// Gives each span two nodes, turns its route to run from `from`, and measures a missing length along it.
/// The draft is not yet tidied.
[[nodiscard]] Draft network_of_map(DrawnMap map, Findings& findings);

}  // namespace lightplan::core
