#include "read/formats/maps/map_reader.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "model/geography.hpp"
#include "read/assembly/coordinates.hpp"
#include "read/formats/maps/json_geometry.hpp"
#include "read/formats/maps/mapped_network.hpp"
#include "read/formats/maps/measured_line.hpp"
#include "read/formats/maps/point_kinds.hpp"
#include "read/formats/maps/route_parts.hpp"
#include "read/text/numbers.hpp"
#include "read/text/site_words.hpp"
#include "read/text/vocabulary.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// OFDS's code comes first.
constexpr std::string_view gone_statuses =
    "decommissioned abandoned retired removed dismantled cancelled canceled";
constexpr std::string_view working_statuses = "operational active inservice live lit existing built";
constexpr std::string_view media_without_fibre = "microwave copper coaxial";

/// What our own export adds to a design's nodes and links.
constexpr std::string_view exported_result_keys =
    "kind cost terminals regenerators amplifiers muxes oxcs transponders place_estimated lit_fibres "
    "fibre_sizes load capacity "
    "loss_is highest_span_loss_db course added_ends";

/// A property that is a list, or one value in its place.
std::vector<std::string> texts_of(const JsonValue& value) {
  std::vector<std::string> texts = split_list(value.text(), ";");
  for (const JsonValue& item : value.items()) texts.push_back(item.text());
  return texts;
}

bool is_exported(const JsonValue& properties) {
  return properties["kind"].present() && properties["cost"].present();
}

/// Our exports draw a link that has no course all the same.
bool is_sketch(const JsonValue& properties, const Polyline& route) {
  constexpr double straight_within_km = 0.001;
  if (!is_exported(properties) || route.size() <= 2) return false;
  if (properties["course"].present()) return properties["course"].text() == "none";
  return drawn_km(route) < great_circle_km(route.front(), route.back()) + straight_within_km;
}

Attributes input_attributes_of(const JsonValue& properties) {
  Attributes attributes = attributes_of(properties);
  if (!is_exported(properties)) return attributes;
  const bool is_measured = properties["loss_is"].text() == "measured";
  std::erase_if(attributes, [&](const auto& attribute) {
    return is_among(attribute.first, exported_result_keys) || (attribute.first == "loss_db" && !is_measured);
  });
  return attributes;
}

std::string identity_of(const std::string& name, const DraftLink& entry) {
  const Link& link = entry.link;
  std::string text = fmt::format("{}\n{}\n{}\n{}\n{} {} {}", name, fmt::join(entry.risks, "|"), link.cable,
                                 fmt::join(entry.fibre.types, "|"), link.leased, link.lease_cost,
                                 link.max_fibres.value_or(-1));
  for (const std::optional<double>& figure : {entry.km, entry.pmd, entry.fibre.pmd_ps, entry.fibre.loss,
                                              link.cuts_per_1000_km_year, link.repair_hours})
    text += fmt::format(" {}", figure.value_or(-1));
  return text;
}

}  // namespace

MapReader::MapReader(const Origin& origin, Findings& findings, MapUse use)
    : findings_(findings),
      use_(use),
      map_{.draft = {.origin = origin}},
      node_keys_("points", {}, Keys::Words::are_unread, findings),
      span_keys_("lines", columns_of(TableKind::links), Keys::Words::are_unread, findings) {
  node_keys_.pass_over(
      "id name label title city location network type site_type node_type status accessPoint power");
  span_keys_.pass_over(
      "id name start end from to source target route network directed status transmissionMedium "
      "fibreTypeDetails "
      "fibreCount");
}

bool MapReader::passes_over_result(const JsonValue& properties) {
  const std::string kind = properties["kind"].text();
  const bool is_input = kind == "hut" && properties["link"].present();
  if (is_input && use_ == MapUse::network)
    findings_.warn(
        "The huts and paths of an exported design are not read. Its design.json has the whole input.");
  return is_input || (kind == "path" && properties["demand"].present()) ||
         (kind == "trench" && properties["links"].present());
}

void MapReader::read_site(const JsonValue& properties, DraftNode& node) {
  for (const std::string& type : texts_of(properties.first_of({"site_type", "node_type", "type"}))) {
    const std::optional<SiteKind> kind = squeezed(type) == "ixp" ? SiteKind::node : site_kind_named(type);
    if (kind && node.kind != SiteKind::node) node.kind = *kind;
  }
  if (yes_or_no(properties["accessPoint"].text()) == true) node.kind = SiteKind::node;
  if (is_exported(properties)) node.kind = SiteKind::node;
  if (use_ == MapUse::courses) return;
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
  node.point = item.point;
  node.point_estimated = yes_or_no(properties["place_estimated"].text()) == true;
  std::vector<DraftNode>& nodes = map_.draft.nodes;
  node.key = item.id.empty() ? node.name : item.scope + item.id;
  if (node.name.empty()) node.name = item.id;
  if (item.id.empty() && (node.key.empty() || node_ids_.contains(node.key)))
    node.key = fmt::format("point {}", nodes.size() + 1);
  node_ids_.insert(node.key);
  const Point point = node.point.value_or(Point());
  if (!whole_nodes_.emplace(node.key, node.name, point.x, point.y).second) return;  // Listed twice.
  read_site(properties, node);
  const SiteKind likely =
      node.kind == SiteKind::unstated ? kind_of_point(node.name, item.folders) : node.kind;
  if (likely != SiteKind::joint) node_keys_.load(node.origin, input_attributes_of(properties));
  map_.likely_kinds.push_back(likely);
  nodes.push_back(std::move(node));
  findings_.check_limit(properties.origin(), nodes.size(), limits::huts, "points");
}

/// An id, or the node's whole object.
DraftNode MapReader::read_end(const JsonValue& end, const std::string& scope) {
  const std::string id = end.is_object() ? end["id"].text() : end.text();
  DraftNode node{.origin = end.origin(), .name = end["name"].present() ? end["name"].text() : id};
  node.key = id.empty() ? node.name : scope + id;
  node.point = read_position(end["location"]["coordinates"], findings_);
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
  if (use_ == MapUse::network && std::ranges::any_of(media, is_not_fibre))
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

void MapReader::read_route(MapItem& item, MappedSpan& span) {
  JoinedRoute route = join_route_parts(std::move(item.lines));
  if (is_sketch(item.properties, route.places)) route = {{route.places.front(), route.places.back()}};
  span.link.link.route = std::move(route.places);
  span.gaps_km = route.gaps_km;
  span.wide_gaps = std::move(route.wide_gaps);
  const std::string added = item.properties["added_ends"].text();
  span.added_ends = {is_among("from", added), is_among("to", added)};
}

void MapReader::add_span(MapItem item) {
  const JsonValue& properties = item.properties;
  const std::string name = item.name.empty() ? properties["name"].text() : item.name;
  const std::string& shown = item.id.empty() ? name : item.id;
  const Origin& origin = properties.origin();
  const std::string place = origin.row > 0 ? fmt::format("line {}", origin.row) : origin.item;
  MappedSpan span{.link = {.origin = origin, .link = {.id = item.id}},
                  .label = shown.empty() ? place
                           : item.id.empty() && !item.name.empty()
                               ? fmt::format("{} at {}", in_quotes(shown), place)
                               : in_quotes(shown),
                  .name = name,
                  .own_id = properties["id"].text(),
                  .ends_are_hints = item.ends_are_hints && !is_exported(properties),
                  .is_exported = is_exported(properties)};
  if (!is_usable(properties, span.label)) return;
  DraftLink& entry = span.link;
  read_route(item, span);
  entry.listing = yes_or_no(properties["directed"].text()) == true ? Listing::one_way : Listing::once;
  span_keys_.load(entry.origin, input_attributes_of(properties));
  if (use_ == MapUse::network) {
    read_link_keys(span_keys_, entry);
    read_ofds_fibre(properties, entry);
    span.identity = identity_of(properties["name"].text(), entry);
  } else {
    read_group_keys(span_keys_, entry);
  }
  if (entry.link.max_fibres == 0) remarks_.warn("Spans without a pair of fibres cannot be lit", span.label);
  // `source` alone names where the data came from.
  const JsonValue start = properties["target"].present() ? properties.first_of({"start", "from", "source"})
                                                         : properties.first_of({"start", "from"});
  span.ends = {read_end(start, item.scope),
               read_end(properties.first_of({"end", "to", "target"}), item.scope)};
  map_.spans.push_back(std::move(span));
  findings_.check_limit(origin, map_.spans.size(), 2 * limits::links, "spans");
}

DrawnMap MapReader::finish() {
  remarks_.report(findings_);
  if (use_ == MapUse::network) {
    node_keys_.report_unread();
    span_keys_.report_unread();
  }
  return std::move(map_);
}

Draft MapReader::finish_network(std::string name) {
  if (!has_spans()) {
    findings_.stop(
        map_.draft.origin,
        "there are no lines or usable spans of fibre in it, so no links. Where nodes and spans come as "
        "separate files, give the file of spans, or a folder that holds just those files");
  }
  map_.draft.name = std::move(name);
  map_.draft.is_map = true;
  return network_of_map(finish(), findings_);
}

}  // namespace lightplan::core
