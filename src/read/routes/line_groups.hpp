#pragma once

#include "read/formats/maps/drawn_map.hpp"
#include "read/routes/found_courses.hpp"

namespace lightplan::core {

/// Adds the risk groups and cable ids of the map's lines to the links that run along them.
void add_groups_of_lines(const DrawnMap& map, const FoundCourses& found, Network& network,
                         Findings& findings);

}  // namespace lightplan::core
