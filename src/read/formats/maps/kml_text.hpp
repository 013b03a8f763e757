#pragma once

#include <string_view>

#include "read/formats/keys.hpp"

namespace lightplan::core {

/// Reads `longitude,latitude[,height]` tuples, also with spaces after their commas or commas between them.
/// Records a fault for anything else, and then returns no places.
[[nodiscard]] Polyline read_kml_coordinates(std::string_view text, const Origin& origin, Findings& findings);

/// The rows of two cells in a description's HTML, which is where a GIS puts a feature's attributes.
[[nodiscard]] Attributes attributes_in_description(std::string_view html);

}  // namespace lightplan::core
