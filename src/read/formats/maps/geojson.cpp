// GeoJSON and the JSON of the Open Fibre Data Standard, whose nodes and spans have the same properties.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "read/assembly/coordinates.hpp"
#include "read/formats/json_formats.hpp"
#include "read/formats/maps/mapped_network.hpp"
#include "read/text/numbers.hpp"
#include "read/text/units.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

JsonValue member_among(const JsonValue& object, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    if (JsonValue value = object[key]; value.present()) return value;
  }
  return object[*keys.begin()];
}

class MapReader {
 public:
  MapReader(const Origin& origin, Findings& findings) : findings_(findings), draft_{.origin = origin} {}

  /// Ids are unique only within one network, so each gets its network's `scope`.
  void add_node(const JsonValue& properties, const JsonValue& geometry, const JsonValue& id,
                const std::string& scope) {
    DraftNode node{.origin = properties.origin(),
                   .name = member_among(properties, {"name", "label", "title", "city"}).text()};
    node.point = read_position(geometry["coordinates"]);
    node.key = id.present() ? scope + id.text() : node.name;
    if (node.name.empty()) node.name = id.text();
    if (!id.present() && (node.key.empty() || node_keys_.contains(node.key)))
      node.key = fmt::format("point {}", draft_.nodes.size() + 1);
    node_keys_.insert(node.key);
    if (!whole_nodes_.emplace(node.key, node.name, as_pair(node.point)).second) return;  // Listed twice.
    draft_.nodes.push_back(std::move(node));
    findings_.check_limit(properties.origin(), draft_.nodes.size(), limits::nodes, "nodes");
  }

  void add_span(const JsonValue& properties, const JsonValue& geometry, const JsonValue& id,
                const std::string& scope) {
    MappedSpan span;
    DraftLink& entry = span.link;
    entry.origin = properties.origin();
    entry.link.id = id.text();
    entry.link.route = read_route(geometry);
    entry.listing = yes_or_no(properties["directed"].text()) == true ? Listing::one_way : Listing::once;
    entry.km = read_length(properties);
    entry.pmd = properties["pmd"].number(valid::pmd, findings_);
    entry.link.leased =
        yes_or_no(properties["leased"].text()) == true || properties["ownership"].text() == "leased";
    if (entry.link.leased)
      entry.link.lease_cost = properties["lease_cost"].number(valid::price, findings_).value_or(0);
    entry.risks = split_list(properties["srlg"].text(), "|");
    for (const JsonValue& risk : properties["srlg"].items()) {
      for (std::string& name : split_list(risk.text(), "|")) entry.risks.push_back(std::move(name));
    }
    read_end(member_among(properties, {"start", "from", "source"}), scope, entry.from, span.from_name,
             span.from_point);
    read_end(member_among(properties, {"end", "to", "target"}), scope, entry.to, span.to_name, span.to_point);
    // `source` alone names where the data came from.
    if (!properties["target"].present() && !member_among(properties, {"start", "from"}).present())
      entry.from.clear();
    const std::string status = squeezed(properties["status"].text());
    if (!status.empty() && status != "operational") ++not_in_service_;
    spans_.push_back(std::move(span));
    findings_.check_limit(properties.origin(), spans_.size(), 2 * limits::links, "spans");
  }

  Draft finish(std::string name) {
    if (spans_.empty()) {
      findings_.stop(
          draft_.origin,
          "there are no lines or spans in it, so no links. Where nodes and spans come as two files, "
          "give the file of spans, or a folder that holds just the two");
    }
    if (not_in_service_ > 0) {
      findings_.assume(fmt::format("Spans count whatever their status; not marked operational: {}.",
                                   with_thousands(not_in_service_)));
    }
    draft_.name = std::move(name);
    add_mapped_spans(std::move(spans_), draft_, findings_);
    return std::move(draft_);
  }

 private:
  static std::pair<double, double> as_pair(const std::optional<Point>& point) {
    return point ? std::pair(point->x, point->y) : std::pair(0.0, 0.0);
  }

  std::optional<Point> read_position(const JsonValue& position) {
    const std::vector<JsonValue> numbers = position.items();
    if (numbers.empty()) return std::nullopt;
    const auto x = numbers[0].number(valid::plane_coordinate, findings_);
    const auto y = numbers.size() > 1 ? numbers[1].number(valid::plane_coordinate, findings_) : std::nullopt;
    if (x && y && std::isnan(*x + *y)) return std::nullopt;
    if (x && y && could_be_degrees({*x, *y})) return Point{rounded(*x, 7), rounded(*y, 7)};
    findings_.stop(
        position.origin(),
        "a position must be longitude and then latitude, in degrees. Export the layer in WGS 84 (EPSG:4326)");
  }

  std::vector<Place> read_route(const JsonValue& geometry) {
    const JsonValue coordinates = geometry["coordinates"];
    std::vector<std::vector<Place>> parts;
    for (const JsonValue& line :
         geometry["type"].text() == "MultiLineString" ? coordinates.items() : std::vector{coordinates}) {
      std::vector<Place>& part = parts.emplace_back();
      for (const JsonValue& position : line.items()) {
        if (const std::optional<Point> point = read_position(position)) part.push_back(as_place(*point));
      }
    }
    return join_route_parts(std::move(parts));
  }

  std::optional<double> read_length(const JsonValue& properties) {
    for (const std::string_view key : {"fibreLength", "km", "length_km", "distance_km", "length_m",
                                       "length_mi", "miles", "length", "distance"}) {
      const double factor = km_in(key.substr(key.find('_') + 1)).value_or(1);
      if (const auto length = properties[key].number(valid::any_number, findings_)) {
        return findings_.km_or_metres(properties.origin(), key, *length * factor);
      }
    }
    return std::nullopt;
  }

  /// An id, or the node's whole object.
  void read_end(const JsonValue& end, const std::string& scope, std::string& key, std::string& name,
                std::optional<Point>& point) {
    const std::string id = end.is_object() ? end["id"].text() : end.text();
    name = end["name"].present() ? end["name"].text() : id;
    key = id.empty() ? name : scope + id;
    point = read_position(end["location"]["coordinates"]);
  }

  Findings& findings_;
  Draft draft_;
  std::vector<MappedSpan> spans_;
  std::set<std::string> node_keys_;
  std::set<std::tuple<std::string, std::string, std::pair<double, double>>> whole_nodes_;
  int not_in_service_ = 0;
};

}  // namespace

Draft read_geojson(const std::vector<JsonValue>& collections, const Origin& origin, Reading& reading) {
  std::vector<JsonValue> features;
  std::set<std::string> networks;
  for (const JsonValue& collection : collections) {
    for (JsonValue& feature : collection["features"].items()) {
      networks.insert(feature["properties"]["network"]["id"].text());
      features.push_back(std::move(feature));
    }
  }
  networks.erase("");
  MapReader map(origin, reading.findings);
  std::string name;
  int other_shapes = 0;
  for (const JsonValue& feature : features) {
    const JsonValue properties = feature["properties"];
    const JsonValue geometry = feature["geometry"];
    const JsonValue id = properties["id"].present() ? properties["id"] : feature["id"];
    const std::string scope = networks.size() > 1 ? properties["network"]["id"].text() + "/" : "";
    const std::string type = geometry["type"].text();
    if (networks.size() == 1 && name.empty()) name = properties["network"]["name"].text();
    const std::string kind = properties["kind"].text();
    if (kind == "hut" || kind == "path") {
      reading.findings.assume(
          "The huts and paths of an exported design are not read. Its design.json has the whole input.");
    } else if (type == "LineString" || type == "MultiLineString" ||
               (type.empty() && member_among(properties, {"start", "from"}).present())) {
      map.add_span(properties, geometry, id, scope);
    } else if (type == "Point" || (type.empty() && id.present())) {
      map.add_node(properties, geometry, id, scope);
    } else {
      ++other_shapes;
    }
  }
  if (other_shapes > 0)
    reading.findings.assume(
        fmt::format("Left out: {} of neither a point nor a line.", count_of(other_shapes, "feature")));
  return map.finish(name);
}

Draft read_ofds(const std::vector<JsonValue>& networks, const Origin& origin, Reading& reading) {
  MapReader map(origin, reading.findings);
  for (std::size_t at = 0; at < networks.size(); ++at) {
    const std::string scope = networks.size() > 1 ? fmt::format("{}/", at + 1) : "";
    for (const JsonValue& node : networks[at]["nodes"].items())
      map.add_node(node, node["location"], node["id"], scope);
    for (const JsonValue& span : networks[at]["spans"].items())
      map.add_span(span, span["route"], span["id"], scope);
  }
  if (networks.size() > 1)
    reading.findings.assume(fmt::format("The package's {} networks are read as one.", networks.size()));
  return map.finish(networks.size() == 1 ? networks[0]["name"].text() : "");
}

}  // namespace lightplan::core
