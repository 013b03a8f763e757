#include "read/formats/maps/map_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "read/assembly/coordinates.hpp"
#include "read/formats/maps/route_parts.hpp"
#include "read/text/numbers.hpp"
#include "read/text/site_words.hpp"
#include "read/text/vocabulary.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

constexpr double most_unsaid_gap_km = 1;

/// OFDS's code comes first.
constexpr std::string_view gone_statuses =
    "decommissioned abandoned retired removed dismantled cancelled canceled";
constexpr std::string_view working_statuses = "operational active inservice live lit existing built";
constexpr std::string_view media_without_fibre = "microwave copper coaxial";

/// What our own export adds to a design's nodes and links.
constexpr std::string_view exported_result_keys =
    "kind cost terminals regenerators amplifiers muxes oxcs transponders place_estimated lit_fibres "
    "fibre_sizes load capacity "
    "loss_is highest_span_loss_db";

/// A property that is a list, or one value in its place.
std::vector<std::string> texts_of(const JsonValue& value) {
  std::vector<std::string> texts = split_list(value.text(), ";");
  for (const JsonValue& item : value.items()) texts.push_back(item.text());
  return texts;
}

Attributes input_attributes_of(const JsonValue& properties) {
  Attributes attributes = attributes_of(properties);
  if (!properties["kind"].present() || !properties["cost"].present()) return attributes;
  const bool is_measured = properties["loss_is"].text() == "measured";
  std::erase_if(attributes, [&](const auto& attribute) {
    return is_among(attribute.first, exported_result_keys) || (attribute.first == "loss_db" && !is_measured);
  });
  return attributes;
}

}  // namespace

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

MapReader::MapReader(const Origin& origin, Findings& findings)
    : findings_(findings),
      draft_{.origin = origin},
      node_keys_("points", {}, Keys::Words::are_unread, findings),
      span_keys_("lines", columns_of(TableKind::links), Keys::Words::are_unread, findings) {
  node_keys_.pass_over(
      "id name label title city location network type site_type node_type status accessPoint power");
  span_keys_.pass_over(
      "id name start end from to source target route network directed status transmissionMedium "
      "fibreTypeDetails "
      "fibreCount");
}

std::optional<Point> MapReader::read_position(const JsonValue& position) {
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

std::vector<Place> MapReader::read_route(const MapItem& item, const std::string& label) {
  std::vector<std::vector<Place>> parts;
  for (const JsonValue& line : item.positions) {
    std::vector<Place>& part = parts.emplace_back();
    for (const JsonValue& position : line.items()) {
      if (const std::optional<Point> point = read_position(position)) part.push_back(as_place(*point));
    }
  }
  JoinedRoute route = join_route_parts(std::move(parts));
  if (route.gaps_km > most_unsaid_gap_km) {
    remarks_.warn("A line whose parts branch or do not touch is one link, with straight gaps",
                  fmt::format("{} ({:.0f} km of gaps)", label, route.gaps_km));
  }
  return std::move(route.places);
}

void MapReader::read_site(const JsonValue& properties, DraftNode& node) {
  for (const std::string& type : texts_of(properties.first_of({"site_type", "node_type", "type"}))) {
    const std::optional<SiteKind> kind = squeezed(type) == "ixp" ? SiteKind::node : site_kind_named(type);
    if (kind && node.kind != SiteKind::node) node.kind = *kind;
  }
  if (yes_or_no(properties["accessPoint"].text()) == true) node.kind = SiteKind::node;
  const std::string label = in_quotes(node.name.empty() ? node.key : node.name);
  const std::string status = properties["status"].text();
  if (!status.empty() && !is_among(squeezed(status), working_statuses))
    remarks_.warn("Sites that are not operational count like the others",
                  fmt::format("{} is {}", label, in_quotes(status)));
  if (yes_or_no(properties["power"].text()) == false)
    remarks_.warn("Equipment may be placed at sites that have no power", label);
}

void MapReader::add_node(const MapItem& item) {
  const JsonValue& properties = item.properties;
  DraftNode node{.origin = properties.origin(),
                 .name = properties.first_of({"name", "label", "title", "city"}).text()};
  if (!item.positions.empty()) node.point = read_position(item.positions[0]);
  node.key = item.id.present() ? item.scope + item.id.text() : node.name;
  if (node.name.empty()) node.name = item.id.text();
  if (!item.id.present() && (node.key.empty() || node_ids_.contains(node.key)))
    node.key = fmt::format("point {}", draft_.nodes.size() + 1);
  node_ids_.insert(node.key);
  const Point point = node.point.value_or(Point());
  if (!whole_nodes_.emplace(node.key, node.name, point.x, point.y).second) return;  // Listed twice.
  node_keys_.load(node.origin, input_attributes_of(properties));
  read_site(properties, node);
  draft_.nodes.push_back(std::move(node));
  findings_.check_limit(properties.origin(), draft_.nodes.size(), limits::nodes, "nodes");
}

/// An id, or the node's whole object.
DraftNode MapReader::read_end(const JsonValue& end, const std::string& scope) {
  const std::string id = end.is_object() ? end["id"].text() : end.text();
  DraftNode node{.origin = end.origin(), .name = end["name"].present() ? end["name"].text() : id};
  node.key = id.empty() ? node.name : scope + id;
  node.point = read_position(end["location"]["coordinates"]);
  read_site(end, node);
  return node;
}

bool MapReader::is_usable(const JsonValue& properties, const std::string& label) {
  const std::vector<std::string> media = texts_of(properties["transmissionMedium"]);
  const auto is_not_fibre = [](const std::string& medium) {
    return is_among(squeezed(medium), media_without_fibre);
  };
  if (!media.empty() && std::ranges::all_of(media, is_not_fibre)) {
    remarks_.warn("Spans that are not of fibre are left out", label);
    return false;
  }
  if (std::ranges::any_of(media, is_not_fibre))
    remarks_.warn("Spans that are partly of fibre count as all fibre", label);
  const std::string status = properties["status"].text();
  if (is_among(squeezed(status), gone_statuses)) {
    remarks_.warn("Decommissioned spans are left out", label);
    return false;
  }
  if (!status.empty() && !is_among(squeezed(status), working_statuses))
    remarks_.warn("Spans that are not operational count like the others",
                  fmt::format("{} is {}", label, in_quotes(status)));
  return true;
}

void MapReader::read_ofds_fibre(const JsonValue& properties, DraftLink& entry) {
  const std::string subtype = properties["fibreTypeDetails"]["fibreSubtype"].text();
  if (entry.fibre.types.empty() && !subtype.empty()) entry.fibre.types = {subtype};
  // Publishers write 0 for a count that they do not know.
  const double strands = plain_number(properties["fibreCount"].text()).value_or(0);
  if (strands < 1 || strands > valid::max_fibres.high || entry.link.max_fibres) return;
  entry.link.max_fibres = static_cast<int>(strands) / (entry.listing == Listing::one_way ? 1 : 2);
  findings_.assume(
      "A span's fibreCount limits the fibre pairs that can be lit on it. All are taken as free.");
}

void MapReader::add_span(const MapItem& item) {
  const JsonValue& properties = item.properties;
  const std::string name = item.id.present() ? item.id.text() : properties["name"].text();
  MappedSpan span{.link = {.origin = properties.origin(), .link = {.id = item.id.text()}},
                  .label = name.empty() ? properties.origin().item : in_quotes(name)};
  if (!is_usable(properties, span.label)) return;
  DraftLink& entry = span.link;
  entry.link.route = read_route(item, span.label);
  entry.listing = yes_or_no(properties["directed"].text()) == true ? Listing::one_way : Listing::once;
  span_keys_.load(entry.origin, input_attributes_of(properties));
  read_link_keys(span_keys_, entry);
  read_ofds_fibre(properties, entry);
  if (entry.link.max_fibres == 0) remarks_.warn("Spans without a pair of fibres cannot be lit", span.label);
  // `source` alone names where the data came from.
  const JsonValue start = properties["target"].present() ? properties.first_of({"start", "from", "source"})
                                                         : properties.first_of({"start", "from"});
  span.ends = {read_end(start, item.scope),
               read_end(properties.first_of({"end", "to", "target"}), item.scope)};
  spans_.push_back(std::move(span));
  findings_.check_limit(properties.origin(), spans_.size(), 2 * limits::links, "spans");
}

Draft MapReader::finish(std::string name) {
  if (spans_.empty()) {
    findings_.stop(
        draft_.origin,
        "there are no lines or usable spans of fibre in it, so no links. Where nodes and spans come as "
        "separate files, give the file of spans, or a folder that holds just those files");
  }
  draft_.name = std::move(name);
  remarks_.report(findings_);
  node_keys_.report_unread();
  span_keys_.report_unread();
  add_mapped_spans(std::move(spans_), draft_, findings_);
  return std::move(draft_);
}

}  // namespace lightplan::core
