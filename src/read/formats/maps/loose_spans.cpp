#include "read/formats/maps/loose_spans.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "model/geography.hpp"
#include "read/assembly/coordinates.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// So many sites with two links, each shorter than this, are more likely manholes under codes of their own.
constexpr std::size_t least_crowd = 5;
constexpr double crowded_km = 2;

bool is_loose(const MappedSpan& span) {
  return span.link.from.empty() && span.link.to.empty() && !span.link.link.route.empty();
}

std::string quoted_name(const DraftNode& node) { return in_quotes(node.name.empty() ? node.key : node.name); }

/// A line that is in two folders would else meet itself at each end.
void leave_out_copies(DrawnMap& map, Remarks& remarks) {
  std::set<std::pair<std::string, std::vector<std::pair<double, double>>>> seen;
  std::erase_if(map.spans, [&](const MappedSpan& span) {
    const Link& link = span.link.link;
    const bool is_course = link.route.size() > 2;
    if (!is_loose(span) || span.link.listing == Listing::one_way || (!is_course && link.id.empty()))
      return false;
    std::vector<std::pair<double, double>> points;
    points.reserve(link.route.size());
    for (const Place& place : link.route) points.emplace_back(place.latitude, place.longitude);
    if (points.back() < points.front()) std::ranges::reverse(points);
    if (seen.emplace(span.identity + (is_course ? "" : link.id), std::move(points)).second) return false;
    remarks.assume(repeats_are_one_link, span.label);
    return true;
  });
}

void keep_share(DraftLink& entry, double share) {
  if (entry.km) *entry.km *= share;
  if (entry.fibre.loss && !entry.fibre.loss_is_per_km) *entry.fibre.loss *= share;
  if (entry.fibre.pmd_ps) *entry.fibre.pmd_ps *= std::sqrt(share);
  entry.link.lease_cost = rounded(entry.link.lease_cost * share, 4);
}

class LooseSpanSettler {
 public:
  LooseSpanSettler(DrawnMap& map, const std::vector<DraftNode>& markers, const AddNode& add_node,
                   Remarks& remarks, Findings& findings)
      : map_(map),
        markers_(markers),
        marker_places_(places_of(markers)),
        add_node_(add_node),
        remarks_(remarks),
        findings_(findings) {
    for (const DraftNode& marker : markers) ++markers_named_[marker.name];
    std::ranges::copy_if(map.draft.nodes, std::back_inserter(sites_),
                         [](const DraftNode& node) { return node.point.has_value(); });
  }

  void settle() {
    std::vector<char> was_loose;
    for (MappedSpan& span : map_.spans) {
      was_loose.push_back(is_loose(span) ? 1 : 0);
      if (was_loose.back() == 0) continue;
      lines_.push_back(
          {span.name,
           {std::exchange(span.link.link.route, {}), span.gaps_km, std::exchange(span.wide_gaps, {})}});
    }
    MapEffort effort(map_.draft.origin, findings_);
    graph_ = graph_of_lines(lines_, places_of(sites_), site_reach_km, effort);
    stretches_at_.resize(graph_.vertices.size());
    for (const LineStretch& stretch : graph_.stretches) {
      for (const int end : {stretch.from, stretch.to}) stretches_at_[end].push_back(&stretch);
    }
    for (const DraftNode& site : sites_) keys_.push_back(site.key);
    keys_.resize(graph_.vertices.size());
    std::vector<MappedSpan> spans;
    int line = 0;
    for (std::size_t at = 0; at < map_.spans.size(); ++at) {
      was_loose[at] == 0 ? spans.push_back(std::move(map_.spans[at]))
                         : add_parts(map_.spans[at], line++, spans);
    }
    map_.spans = std::move(spans);
    report();
  }

 private:
  static std::vector<Place> places_of(const std::vector<DraftNode>& nodes) {
    std::vector<Place> places;
    places.reserve(nodes.size());
    for (const DraftNode& node : nodes) places.push_back(as_place(*node.point));
    return places;
  }

  /// A map without sites has its nodes where lines of different names meet.
  [[nodiscard]] bool is_seam(int vertex) const {
    const std::vector<const LineStretch*>& two = stretches_at_[vertex];
    if (vertex < std::ssize(sites_) || two.size() != 2) return false;
    const std::string& name = lines_[two[0]->line].name;
    return !sites_.empty() || (!name.empty() && name == lines_[two[1]->line].name);
  }

  std::string key_of(int vertex, const Origin& origin) {
    std::string& key = keys_[vertex];
    if (!key.empty()) return key;
    const Place& place = graph_.vertices[vertex];
    DraftNode node{.origin = origin, .point = Point{place.longitude, place.latitude}};
    if (const std::optional<NearPlace> near = marker_places_.nearest(place, branch_reach_km)) {
      const DraftNode& marker = markers_[near->index];
      if (int& named = markers_named_[marker.name]; named == 1) {
        node.name = marker.name;
        named = 0;
      }
    }
    if (is_seam(vertex)) node.kind = SiteKind::joint;
    key = add_node_(node);
    if (is_seam(vertex)) return key;
    const std::string name = in_quotes(node.name.empty() ? key : node.name);
    if (stretches_at_[vertex].size() > 2 && !sites_.empty()) {
      remarks_.warn("Where lines branch without a site, there is a node, with a node's equipment", name);
    } else {
      remarks_.assume(ends_become_nodes, name);
    }
    return key;
  }

  void add_parts(const MappedSpan& whole, int line, std::vector<MappedSpan>& spans) {
    const auto parts = std::ranges::equal_range(graph_.stretches, line, {}, &LineStretch::line);
    if (parts.empty() && drawn_km(lines_[line].route.places) >= branch_reach_km)
      remarks_.assume("Lines that lead to no other site are left out", whole.label);
    if (parts.size() > 1)
      remarks_.assume("Lines are split at the sites and branches that they pass", whole.label);
    double whole_km = 0;
    for (const LineStretch& part : parts) whole_km += part.km;
    int number = 0;
    for (LineStretch& part : parts) {
      MappedSpan& span = spans.emplace_back(whole);
      DraftLink& entry = span.link;
      span.gaps_km = graph_.gaps_km[line];
      entry.from = key_of(part.from, entry.origin);
      entry.to = key_of(part.to, entry.origin);
      entry.link.route = std::move(part.course);
      if (is_seam(part.from) || is_seam(part.to)) mark_as_drawn(entry.link.route);
      if (parts.size() == 1) continue;
      if (whole_km > 0) keep_share(entry, part.km / whole_km);
      if (!entry.link.id.empty()) entry.link.id += fmt::format("/{}", ++number);
      findings_.check_limit(entry.origin, spans.size(), 2 * limits::links, "spans");
    }
  }

  void report_sites() {
    std::set<std::string> reached;
    for (const MappedSpan& span : map_.spans) reached.insert({span.link.from, span.link.to});
    std::vector<std::string> crowded;
    for (std::size_t site = 0; site < sites_.size(); ++site) {
      if (sites_[site].kind > SiteKind::node) continue;
      const std::vector<const LineStretch*>& stretches = stretches_at_[site];
      if (!reached.contains(sites_[site].key))
        remarks_.warn("Points that no line reaches are nodes without links", quoted_name(sites_[site]));
      if (sites_[site].kind == SiteKind::unstated && stretches.size() == 2 &&
          std::max(stretches[0]->km, stretches[1]->km) < crowded_km)
        crowded.push_back(quoted_name(sites_[site]));
    }
    if (crowded.size() < least_crowd) return;
    findings_.warn(
        fmt::format("Points that follow each other along a line at less than {} km are nodes, with a node's "
                    "equipment: {}. "
                    "If they are manholes, put them in a folder of that name, or give them that type.",
                    crowded_km, list_of(crowded)));
  }

  void report() {
    if (!sites_.empty()) {
      findings_.assume(
          fmt::format("A line that names no node ends at the nearest one within {} km, and stops at each "
                      "within {} km ({}).",
                      node_snap_km, site_reach_km, count_of(std::ssize(lines_), "line")));
    }
    const auto named = [&](const NearPlace& site) {
      return fmt::format("{} ({:.1f} km)", quoted_name(sites_[site.index]), site.km);
    };
    for (const NearPlace& site : graph_.drawn_in)
      remarks_.warn("Sites that lie off all lines are taken to be on the nearest", named(site));
    for (const NearPlace& site : graph_.passed_by)
      remarks_.assume("Lines pass near these sites without stopping", named(site));
    for (const NearPlace& site : graph_.overshot)
      remarks_.assume("What a line runs on past its last site is left out", named(site));
    report_sites();
  }

  DrawnMap& map_;
  const std::vector<DraftNode>& markers_;
  PlaceIndex marker_places_;
  std::unordered_map<std::string, int> markers_named_;
  const AddNode& add_node_;
  Remarks& remarks_;
  Findings& findings_;
  std::vector<DraftNode> sites_;
  std::vector<LooseLine> lines_;
  LineGraph graph_;
  std::vector<std::vector<const LineStretch*>> stretches_at_;  ///< By vertex.
  std::vector<std::string> keys_;                              ///< By vertex. Empty until it has a node.
};

}  // namespace

std::vector<DraftNode> take_out_markers(DrawnMap& map, Remarks& remarks) {
  constexpr std::size_t most_namesakes_compared = 50;
  std::map<std::string, bool> is_firmly_named;  // By key, for each point that a span names.
  for (const MappedSpan& span : map.spans) {
    for (const std::string* key : {&span.link.from, &span.link.to})
      is_firmly_named[*key] |= !span.ends_are_hints;
  }
  std::vector<DraftNode> sites;
  std::vector<DraftNode> markers;
  std::unordered_map<std::string, std::vector<Place>> places_by_name;
  for (std::size_t at = 0; at < map.draft.nodes.size(); ++at) {
    DraftNode& node = map.draft.nodes[at];
    const auto named = is_firmly_named.find(node.key);
    const bool is_named = named != is_firmly_named.end();
    if (at < map.likely_kinds.size() && !(is_named && named->second)) node.kind = map.likely_kinds[at];
    if (!is_named && node.point && node.kind == SiteKind::joint) {
      remarks.assume("Manholes, joints and poles are not sites", quoted_name(node));
      if (!node.name.empty()) map.draft.landmarks.push_back({node.name, as_place(*node.point)});
      markers.push_back(std::move(node));
      continue;
    }
    if (node.point && !node.name.empty()) {
      std::vector<Place>& namesakes = places_by_name[node.name];
      double apart_km = std::numeric_limits<double>::infinity();
      for (const Place& place : namesakes)
        apart_km = std::min(apart_km, great_circle_km(place, as_place(*node.point)));
      if (!is_named && apart_km <= site_reach_km) {
        remarks.assume("Points of one name at one place are one site", quoted_name(node));
        continue;
      }
      if (!is_named && apart_km <= node_snap_km) {
        remarks.warn(
            "Points of one name that lie apart are separate nodes, and nothing joins them. If they are one "
            "site, keep one point",
            fmt::format("{} ({:.1f} km)", quoted_name(node), apart_km));
      }
      if (namesakes.size() < most_namesakes_compared) namesakes.push_back(as_place(*node.point));
    }
    sites.push_back(std::move(node));
  }
  map.draft.nodes = std::move(sites);
  map.likely_kinds.clear();
  return markers;
}

void settle_loose_spans(DrawnMap& map, const std::vector<DraftNode>& markers, const AddNode& add_node,
                        Remarks& remarks, Findings& findings) {
  if (std::ranges::none_of(map.spans, is_loose)) return;
  leave_out_copies(map, remarks);
  LooseSpanSettler(map, markers, add_node, remarks, findings).settle();
}

}  // namespace lightplan::core
