#pragma once

#include <string>
#include <vector>

#include "read/formats/maps/kmz.hpp"
#include "read/formats/maps/map_reader.hpp"
#include "read/text/xml.hpp"

namespace lightplan::core {

// Each gives a file's points and lines to `map`, and returns the network's name, where it has one.
std::string add_geojson(const std::vector<JsonValue>& roots, MapReader& map, Findings& findings);
std::string add_ofds(const std::vector<JsonValue>& roots, const Origin& origin, MapReader& map,
                     Findings& findings);
/// `archive` is the KMZ whose first file it is, or null.
std::string add_kml(const XmlFile& xml, const Origin& origin, Kmz* archive, MapReader& map, Reading& reading);

[[nodiscard]] bool is_kml(const XmlFile& xml);
/// The draft is not yet tidied.
[[nodiscard]] Draft read_kml(const XmlFile& xml, const Origin& origin, Kmz* archive, Reading& reading);

}  // namespace lightplan::core
