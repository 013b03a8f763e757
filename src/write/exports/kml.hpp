#pragma once

#include <string>

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// KML 2.2, with folders of links, sites, paths and shared trenches. The key `kind` tells its placemarks
/// apart, as in the GeoJSON. Throws InputError where no node has a place.
[[nodiscard]] std::string kml_text(const Design& design, const Assessment& assessment);

}  // namespace lightplan::core
