#include "read/formats/graphs/attributed_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "read/assembly/coordinates.hpp"
#include "read/tables/headings.hpp"
#include "read/text/numbers.hpp"
#include "read/text/units.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr std::array graph_node_keys = {
    Column{"name", "label | city"},
    Column{"latitude", "lat", Quantity::latitude},
    Column{"longitude", "lon long lng", Quantity::longitude},
    Column{"x", "pos0 position0 coordinates0 coords0 posx positionx xcoord"},
    Column{"y", "pos1 position1 coordinates1 coords1 posy positiony ycoord"},
    Column{"pos", ""},
    Column{"graphics_x", ""},
    Column{"graphics_y", ""},
    Column{"hyperedge", ""},
    Column{"internal", ""},
};

/// The median of the links' lengths over their straight lines, if the points are degrees.
std::optional<double> graph_detour(const Draft& draft) {
  if (draft.coordinates == Coordinates::plane) return std::nullopt;
  std::unordered_map<std::string_view, Point> points;
  for (const DraftNode& node : draft.nodes) {
    if (node.point && !could_be_degrees(*node.point)) return std::nullopt;
    if (node.point) points.emplace(node.key, *node.point);
  }
  Detours detours;
  for (const DraftLink& link : draft.links) {
    if (link.km && points.contains(link.from) && points.contains(link.to))
      detours.add(*link.km, points[link.from], points[link.to]);
  }
  return detours.median();
}

}  // namespace

AttributedGraph::AttributedGraph(const Origin& origin, Reading& reading)
    : reading_(reading), draft_{.origin = origin} {}

AttributedGraph::Values AttributedGraph::interpret(const Attributes& attributes, bool of_node) {
  Values values;
  for (const auto& [key, text] : attributes) {
    const auto [entry, added] = meanings_.try_emplace({key, of_node});
    Meaning& meaning = entry->second;
    if (added) {
      for (const Column& column :
           of_node ? std::span<const Column>(graph_node_keys) : columns_of(TableKind::links)) {
        if (const auto match = match_heading(key, column)) meaning = {column.name, match->rank, match->unit};
      }
      // In a graph, a plain `loss` may well be of packets.
      if (squeezed(key) == "loss") meaning = {};
      if (squeezed(key) == "weight") meaning = {"weight"};
    }
    if (meaning.column.empty() || trimmed(text).empty()) continue;
    Value& value = values[meaning.column];
    if (value.meaning == nullptr || meaning.rank < value.meaning->rank) value = {&meaning, key, text};
  }
  return values;
}

std::optional<double> AttributedGraph::number(const Values& values, std::string_view column,
                                              const Origin& origin, const Range& range) {
  const auto value = values.find(column);
  if (value == values.end() || value->second.text == "None") return std::nullopt;
  return reading_.findings.number(origin, value->second.key, value->second.text, range);
}

std::optional<Point> AttributedGraph::read_point(const Values& values, const Origin& origin,
                                                 Coordinates kind) {
  const bool degrees = kind == Coordinates::degrees;
  const bool drawn = kind == Coordinates::plane;
  const auto x = number(values,
                        degrees ? "longitude"
                        : drawn ? "graphics_x"
                                : "x",
                        origin, valid::plane_coordinate);
  const auto y = number(values,
                        degrees ? "latitude"
                        : drawn ? "graphics_y"
                                : "y",
                        origin, valid::plane_coordinate);
  if (x && y) return Point{*x, *y};
  if (degrees || drawn || !values.contains("pos")) return std::nullopt;
  const std::vector<std::string> parts = split_list(values.at("pos").text, "()[],;! ");
  if (parts.size() < 2) return std::nullopt;
  return Point{*reading_.findings.number(origin, "pos", parts[0], valid::plane_coordinate),
               *reading_.findings.number(origin, "pos", parts[1], valid::plane_coordinate)};
}

void AttributedGraph::add_node(const Origin& origin, std::string id, const Attributes& attributes) {
  Values values = interpret(attributes, true);
  for (const Coordinates kind : {Coordinates::degrees, Coordinates::unstated, Coordinates::plane}) {
    if (const auto point = read_point(values, origin, kind)) points_[kind][draft_.nodes.size()] = *point;
  }
  if (yes_or_no(values["hyperedge"].text) == true) ++junctions_;
  if (yes_or_no(values["internal"].text) == false) ++outsiders_;
  draft_.nodes.push_back({.origin = origin, .name = std::string(values["name"].text), .key = std::move(id)});
  reading_.findings.check_limit(origin, draft_.nodes.size(), limits::nodes, "nodes");
}

void AttributedGraph::add_edge(const Origin& origin, std::string source, std::string target, Listing listing,
                               const Attributes& attributes) {
  Values values = interpret(attributes, false);
  DraftLink entry{.origin = origin, .from = std::move(source), .to = std::move(target), .listing = listing};
  entry.km = number(values, "km", origin, valid::any_number);
  if (entry.km) {
    const Value& length = values["km"];
    length_unit_stated_ = length_unit_stated_ || length.meaning->rank == 0 || !length.meaning->unit.empty();
    entry.km = reading_.findings.km_or_metres(origin, length.key,
                                              *entry.km * km_in(length.meaning->unit).value_or(1));
  }
  entry.pmd = number(values, "pmd", origin, valid::pmd);
  entry.fibre.loss_is_per_km =
      values.contains("loss_db") && loss_unit(values["loss_db"].meaning->unit) == LossUnit::db_per_km;
  entry.fibre.loss =
      number(values, "loss_db", origin, entry.fibre.loss_is_per_km ? valid::loss_db_km : valid::loss_db);
  if (const std::string type = clean_name(values["fibre_type"].text); !type.empty() && type != "None")
    entry.fibre.types = {type};
  Link& link = entry.link;
  if (const auto most = number(values, "max_fibres", origin, valid::max_fibres); most && !std::isnan(*most)) {
    link.max_fibres = static_cast<int>(*most);
  }
  link.cuts_per_1000_km_year = number(values, "cuts_per_1000_km_year", origin, valid::cuts_per_1000_km_year);
  link.repair_hours = number(values, "repair_hours", origin, valid::repair_hours);
  const std::optional<double> lease_cost = number(values, "lease_cost", origin, valid::price);
  link.leased = squeezed(values["ownership"].text) == "leased" || yes_or_no(values["leased"].text) == true;
  link.lease_cost = link.leased ? lease_cost.value_or(0) : 0;
  link.km_estimated = yes_or_no(values["km_estimated"].text) == true;
  link.id = values["id"].text;
  entry.risks = split_list(values["srlg"].text, "|");
  weights_.emplace_back(values["weight"].text);
  draft_.links.push_back(std::move(entry));
  reading_.findings.check_limit(origin, draft_.links.size(), 2 * limits::links, "edges");
}

/// A file may hold both places and a drawing; they must not mix.
void AttributedGraph::choose_points() {
  for (const Coordinates kind : {Coordinates::degrees, Coordinates::unstated, Coordinates::plane}) {
    if (!points_.contains(kind)) continue;
    draft_.coordinates = kind;
    for (const auto& [node, point] : points_[kind]) draft_.nodes[node].point = point;
    return;
  }
}

void AttributedGraph::settle_lengths() {
  Findings& findings = reading_.findings;
  const bool has_lengths =
      std::ranges::any_of(draft_.links, [](const DraftLink& link) { return link.km.has_value(); });
  const bool by_weight = !has_lengths && std::ranges::any_of(weights_, [](const std::string& weight) {
    return !weight.empty() && plain_number(weight) != 1;
  });
  for (std::size_t at = 0; by_weight && at < weights_.size(); ++at) {
    DraftLink& link = draft_.links[at];
    link.km = findings.number(link.origin, "weight", weights_[at], valid::any_number);
    if (link.km) link.km = findings.km_or_metres(link.origin, "weight", *link.km);
  }
  const std::optional<double> detour = length_unit_stated_ ? std::nullopt : graph_detour(draft_);
  const bool on_globe = draft_.coordinates == Coordinates::degrees;
  const bool in_metres = detour && is_likely_detour(*detour / 1000);
  const bool no_lengths = by_weight && on_globe && detour && !in_metres && !is_likely_detour(*detour);
  if (no_lengths) {
    findings.assume("The edges' weights do not fit the coordinates, so they are not taken as lengths.");
  } else if (in_metres) {
    findings.assume("The lengths are about 1,000 times the straight lines' km, so they are taken as metres.");
  } else if (by_weight || (has_lengths && !length_unit_stated_)) {
    findings.assume(by_weight ? "The edges' weights are taken as lengths in km."
                              : "The lengths have no unit and are taken as km.");
  }
  for (DraftLink& link : draft_.links) {
    if (no_lengths) link.km.reset();
    if (link.km && !std::isnan(*link.km))
      link.km = findings.in_range(link.origin, "length", *link.km / (in_metres ? 1000 : 1), valid::km);
  }
}

Draft AttributedGraph::finish() {
  choose_points();
  settle_lengths();
  draft_.lists_nodes = !draft_.nodes.empty();
  if (junctions_ > 0) {
    reading_.findings.assume(
        fmt::format("Junctions (hyperedges) count as nodes: {}.", with_thousands(junctions_)));
  }
  if (outsiders_ > 0) {
    reading_.findings.assume(fmt::format("Nodes that the file marks as outside the network are kept: {}.",
                                         with_thousands(outsiders_)));
  }
  return std::move(draft_);
}

}  // namespace lightplan::core
