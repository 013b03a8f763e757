#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/formats/maps/map_reader.hpp"
#include "read/text/xml.hpp"

namespace lightplan::core {

// Each gives a file's points and lines to `map`, and returns the network's name, where it has one.
std::string add_geojson(const std::vector<JsonValue>& roots, MapReader& map, Findings& findings);
std::string add_ofds(const std::vector<JsonValue>& roots, const Origin& origin, MapReader& map,
                     Findings& findings);
std::string add_kml(const XmlFile& xml, const Origin& origin, MapReader& map, Findings& findings);

[[nodiscard]] bool is_kml(const XmlFile& xml);
/// The draft is not yet tidied.
[[nodiscard]] Draft read_kml(const XmlFile& xml, const Origin& origin, Reading& reading);

struct PackedKml {
  std::string bytes;
  std::string file;  ///< For messages: `routes.kmz(doc.kml)`.
};

/// The first .kml of a KMZ. Nothing for a workbook, or for what is no zip archive.
[[nodiscard]] std::optional<PackedKml> kml_in_archive(std::string_view bytes, const std::string& file,
                                                      Findings& findings);

}  // namespace lightplan::core
