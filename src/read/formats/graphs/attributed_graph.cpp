#include "read/formats/graphs/attributed_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "read/assembly/coordinates.hpp"
#include "read/formats/remarks.hpp"
#include "read/tables/headings.hpp"
#include "read/text/numbers.hpp"
#include "read/text/site_words.hpp"
#include "read/text/units.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

struct PointKeys {
  Coordinates kind;
  std::string_view x;
  std::string_view y;
};

/// The best kind comes first.
constexpr std::array<PointKeys, 3> point_keys = {{{Coordinates::degrees, "longitude", "latitude"},
                                                  {Coordinates::unstated, "x", "y"},
                                                  {Coordinates::plane, "graphics_x", "graphics_y"}}};

constexpr std::array graph_node_keys = {
    Column{"name", "label | city"},
    Column{"latitude", "lat", Quantity::latitude},
    Column{"longitude", "lon long lng", Quantity::longitude},
    Column{"x", "pos0 position0 coordinates0 coords0 posx positionx xcoord"},
    Column{"y", "pos1 position1 coordinates1 coords1 posy positiony ycoord"},
    Column{"pos", ""},
    Column{"graphics_x", ""},
    Column{"graphics_y", ""},
    Column{"type", "sitetype nodetype"},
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
    : reading_(reading),
      draft_{.origin = origin},
      node_keys_("nodes", graph_node_keys, Keys::Words::are_faults, reading.findings),
      edge_keys_("edges", columns_of(TableKind::links), Keys::Words::are_faults, reading.findings) {
  node_keys_.pass_over("id");
  edge_keys_.pass_over("source target from to key graphics");
}

std::optional<Point> AttributedGraph::read_pos(const Origin& origin) {
  const std::vector<std::string> parts = split_list(node_keys_.text("pos"), "()[],;! ");
  if (parts.size() < 2) return std::nullopt;
  return Point{reading_.findings.required_number(origin, "pos", parts[0], valid::plane_coordinate),
               reading_.findings.required_number(origin, "pos", parts[1], valid::plane_coordinate)};
}

void AttributedGraph::add_node(const Origin& origin, std::string id, const Attributes& attributes) {
  node_keys_.load(origin, attributes);
  for (const PointKeys& keys : point_keys) {
    const auto x = node_keys_.number(keys.x, valid::plane_coordinate);
    const auto y = node_keys_.number(keys.y, valid::plane_coordinate);
    std::optional<Point> point = x && y ? std::optional(Point{*x, *y}) : std::nullopt;
    if (!point && keys.kind == Coordinates::unstated) point = read_pos(origin);
    if (point) points_[keys.kind][draft_.nodes.size()] = *point;
  }
  if (yes_or_no(node_keys_.text("hyperedge")) == true) ++junctions_;
  if (yes_or_no(node_keys_.text("internal")) == false) ++outsiders_;
  draft_.nodes.push_back({.origin = origin,
                          .name = node_keys_.text("name"),
                          .key = std::move(id),
                          .kind = site_kind_named(node_keys_.text("type")).value_or(SiteKind::unstated)});
  reading_.findings.check_limit(origin, draft_.nodes.size(), limits::nodes, "nodes");
}

void AttributedGraph::add_edge(const Origin& origin, std::string source, std::string target, Listing listing,
                               const Attributes& attributes) {
  edge_keys_.load(origin, attributes);
  DraftLink entry{.origin = origin, .from = std::move(source), .to = std::move(target), .listing = listing};
  read_link_keys(edge_keys_, entry);
  if (entry.km && (!edge_keys_.unit("km").empty() || km_in(edge_keys_.text("length_unit"))))
    length_unit_stated_ = true;
  entry.link.id = edge_keys_.text("id");
  weights_.push_back(edge_keys_.text("weight"));
  draft_.links.push_back(std::move(entry));
  reading_.findings.check_limit(origin, draft_.links.size(), 2 * limits::links, "edges");
}

void AttributedGraph::list_edges_as(Listing listing) {
  for (DraftLink& link : draft_.links) link.listing = listing;
}

/// A file may hold both places and a drawing; they must not mix.
void AttributedGraph::choose_points() {
  for (const PointKeys& keys : point_keys) {
    if (!points_.contains(keys.kind)) continue;
    draft_.coordinates = keys.kind;
    for (const auto& [node, point] : points_[keys.kind]) draft_.nodes[node].point = point;
    return;
  }
}

void AttributedGraph::apply_length_unit(const Attributes& of_graph) {
  Keys keys("graph", {}, Keys::Words::are_faults, reading_.findings);
  keys.load(draft_.origin, of_graph);
  const std::optional<double> unit_km = km_in(keys.text("length_unit"));
  if (!unit_km || length_unit_stated_) return;
  for (DraftLink& link : draft_.links) {
    if (link.km) *link.km *= *unit_km;
  }
  length_unit_stated_ = true;
}

/// Opposite edges with ids of their own are parallel links, unless the whole graph is written both ways.
void AttributedGraph::part_named_edges() {
  std::map<std::pair<std::string_view, std::string_view>, const DraftLink*> by_ends;
  for (const DraftLink& link : draft_.links) by_ends[{link.from, link.to}] = &link;
  const auto opposite_of = [&](const DraftLink& link) {
    const auto entry = by_ends.find({link.to, link.from});
    return entry == by_ends.end() ? nullptr : entry->second;
  };
  if (by_ends.size() > 2 && std::ranges::all_of(draft_.links, opposite_of)) return;
  Remarks remarks;
  for (DraftLink& link : draft_.links) {
    const DraftLink* opposite = opposite_of(link);
    if (link.listing != Listing::maybe_twice || opposite == nullptr || link.link.id.empty() ||
        opposite->link.id.empty() || opposite->link.id == link.link.id)
      continue;
    link.listing = Listing::once;
    remarks.warn("Opposite edges with ids of their own are parallel links", in_quotes(link.link.id));
  }
  remarks.report(reading_.findings);
}

void AttributedGraph::settle_lengths(const Attributes& of_graph) {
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
  apply_length_unit(of_graph);
  const std::optional<double> detour = length_unit_stated_ ? std::nullopt : graph_detour(draft_);
  const bool on_globe = draft_.coordinates == Coordinates::degrees;
  const bool in_metres = detour && is_likely_detour(*detour / 1000);
  const bool no_lengths = by_weight && on_globe && detour && !in_metres && !is_likely_detour(*detour);
  if (no_lengths) {
    findings.assume("The edges' weights do not fit the coordinates, so they are not taken as lengths.");
  } else if (in_metres) {
    findings.assume("The lengths are about 1,000 times the straight lines' km, so they are taken as metres.");
  } else if (by_weight || (has_lengths && !length_unit_stated_)) {
    findings.assume(by_weight ? fmt::format("The edges' weights are taken as lengths{}.",
                                            length_unit_stated_ ? "" : " in km")
                              : "The lengths have no unit and are taken as km.");
  }
  for (DraftLink& link : draft_.links) {
    if (no_lengths) link.km.reset();
    if (link.km && !std::isnan(*link.km))
      link.km = findings.in_range(link.origin, "length", *link.km / (in_metres ? 1000 : 1), valid::km);
  }
}

Draft AttributedGraph::finish(const Attributes& of_graph) {
  choose_points();
  settle_lengths(of_graph);
  part_named_edges();
  node_keys_.report_unread();
  edge_keys_.report_unread();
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
