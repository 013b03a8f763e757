#include "read/formats/maps/json_geometry.hpp"

#include <algorithm>
#include <cmath>

#include "read/assembly/coordinates.hpp"
#include "read/text/numbers.hpp"

namespace lightplan::core {
namespace {

std::vector<JsonValue> lines_of(const JsonValue& geometry) {
  const std::string type = geometry["type"].text();
  if (type == "MultiLineString") return geometry["coordinates"].items();
  if (type == "LineString" || (type.empty() && geometry["coordinates"].present()))
    return {geometry["coordinates"]};
  std::vector<JsonValue> lines;
  for (const JsonValue& member : geometry["geometries"].items())
    std::ranges::move(lines_of(member), std::back_inserter(lines));
  return lines;
}

}  // namespace

std::optional<Point> read_position(const JsonValue& position, Findings& findings) {
  const std::vector<JsonValue> numbers = position.items();
  if (numbers.empty()) return std::nullopt;
  const auto x = numbers[0].number(valid::plane_coordinate, findings);
  const auto y = numbers.size() > 1 ? numbers[1].number(valid::plane_coordinate, findings) : std::nullopt;
  if (x && y && std::isnan(*x + *y)) return std::nullopt;
  if (x && y && could_be_degrees({*x, *y})) return Point{rounded(*x, 7), rounded(*y, 7)};
  findings.stop(
      position.origin(),
      "a position must be longitude and then latitude, in degrees. Export the layer in WGS 84 (EPSG:4326)");
}

std::vector<Polyline> read_lines(const JsonValue& geometry, Findings& findings) {
  std::vector<Polyline> lines;
  for (const JsonValue& positions : lines_of(geometry)) {
    Polyline& line = lines.emplace_back();
    for (const JsonValue& position : positions.items()) {
      if (const std::optional<Point> point = read_position(position, findings))
        line.push_back(as_place(*point));
    }
  }
  return lines;
}

}  // namespace lightplan::core
