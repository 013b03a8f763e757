// GeoJSON, by RFC 7946.

#include <fmt/core.h>

#include <set>

#include "read/formats/json_formats.hpp"
#include "read/formats/maps/json_geometry.hpp"
#include "read/formats/maps/map_formats.hpp"
#include "read/text/vocabulary.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

std::vector<JsonValue> points_of(const JsonValue& geometry) {
  const std::string type = geometry["type"].text();
  if (type == "Point") return {geometry["coordinates"]};
  if (type == "MultiPoint") return geometry["coordinates"].items();
  std::vector<JsonValue> points;
  for (const JsonValue& member : geometry["geometries"].items())
    std::ranges::move(points_of(member), std::back_inserter(points));
  return points;
}

/// Before RFC 7946 a file could name any system. These are WGS 84, or within metres of it.
void check_reference_system(const JsonValue& root, Findings& findings) {
  const std::string name = root["crs"]["properties"].first_of({"name", "code", "href"}).text();
  const std::string code = squeezed(name.substr(name.find_last_of(":/") + 1));
  if (!name.empty() && !is_among(code, "crs84 crs83 wgs84 4326 4979 4258 4269 4283 4674")) {
    findings.warn(
        fmt::format("The coordinates are taken as WGS 84 degrees, though the file names the system {}.",
                    in_quotes(name)));
  }
}

std::vector<JsonValue> features_of(const std::vector<JsonValue>& roots, Findings& findings) {
  std::vector<JsonValue> features;
  for (const JsonValue& root : roots) {
    check_reference_system(root, findings);
    if (root["features"].is_list()) {
      std::ranges::move(root["features"].items(), std::back_inserter(features));
    } else if (root["geometries"].is_list()) {
      std::ranges::move(root["geometries"].items(), std::back_inserter(features));
    } else {
      features.push_back(root);
    }
  }
  return features;
}

/// Returns whether the feature is a node or a span. A bare geometry is a feature without properties.
bool add_feature(const JsonValue& feature, const std::string& scope, MapReader& map, Findings& findings) {
  const JsonValue properties = feature["properties"];
  const JsonValue geometry =
      feature.first_of({"coordinates", "geometries"}).present() ? feature : feature["geometry"];
  const bool is_shapeless = geometry["type"].text().empty();
  const std::vector<JsonValue> points = points_of(geometry);
  MapItem item{.properties = properties,
               .id = (properties["id"].present() ? properties["id"] : feature["id"]).text(),
               .scope = scope};
  if (!is_shapeless) item.lines = read_lines(geometry, findings);
  const bool names_ends = properties.first_of({"start", "from", "target"}).present();
  if (!item.lines.empty() ||
      (names_ends && (is_shapeless || geometry["type"].text().ends_with("LineString")))) {
    if (!points.empty()) findings.assume("Points in one collection with a line are not nodes.");
    map.add_span(std::move(item));
  } else if (points.size() > 1) {
    findings.assume("Each point of a feature that has several is a node.");
    for (const JsonValue& point : points)
      map.add_node({.properties = properties, .point = read_position(point, findings), .scope = scope});
  } else if (!points.empty() || (is_shapeless && !item.id.empty())) {
    if (!points.empty()) item.point = read_position(points[0], findings);
    map.add_node(item);
  } else {
    return false;
  }
  return true;
}

}  // namespace

std::string add_geojson(const std::vector<JsonValue>& roots, MapReader& map, Findings& findings) {
  const std::vector<JsonValue> features = features_of(roots, findings);
  std::set<std::string> networks;
  for (const JsonValue& feature : features) networks.insert(feature["properties"]["network"]["id"].text());
  networks.erase("");
  std::string name;
  int other_shapes = 0;
  for (const JsonValue& feature : features) {
    const JsonValue network = feature["properties"]["network"];
    if (networks.size() == 1 && name.empty()) name = network["name"].text();
    if (map.passes_over_result(feature["properties"])) continue;
    if (!add_feature(feature, networks.size() > 1 ? network["id"].text() + "/" : "", map, findings))
      ++other_shapes;
  }
  if (other_shapes > 0)
    findings.assume(
        fmt::format("Left out: {} of neither a point nor a line.", count_of(other_shapes, "feature")));
  return name;
}

Draft read_geojson(const std::vector<JsonValue>& roots, const Origin& origin, Reading& reading) {
  MapReader map(origin, reading.findings, MapUse::network);
  return map.finish_network(add_geojson(roots, map, reading.findings));
}

}  // namespace lightplan::core
