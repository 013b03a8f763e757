#include "read/formats/maps/mapped_network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "model/geography.hpp"
#include "read/assembly/coordinates.hpp"
#include "read/checks/name_index.hpp"
#include "read/formats/maps/loose_spans.hpp"
#include "read/formats/remarks.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// No fibre is this many times as long as its route, so such a length is in metres.
constexpr double least_ratio_of_metres = 300;
/// Up to this, a length may as well be a true one beside a route that is hardly drawn.
constexpr double least_sure_metres = 100;

class SpanJoiner {
 public:
  SpanJoiner(DrawnMap& map, Findings& findings) : map_(map), draft_(map.draft), findings_(findings) {}

  void add() {
    std::vector<MappedSpan>& spans = map_.spans;
    index_nodes();
    const bool lists_nodes = !draft_.nodes.empty();
    choose_ids_or_names(spans);
    for (MappedSpan& span : spans) {
      if (span.ends_are_hints && lists_nodes && !fits_its_ends(span)) span.ends = {};
      for (DraftNode& end : span.ends) {
        if (end.point || !lists_nodes) describe_node(end);
        if (const DraftNode* node = node_called(end.key)) end.key = node->key;
      }
      span.link.from = span.ends[0].key;
      span.link.to = span.ends[1].key;
    }
    place_nodes_at_route_ends(spans);
    const std::vector<DraftNode> markers = take_out_markers(map_, remarks_);
    findings_.check_limit(draft_.origin, draft_.nodes.size(), limits::nodes, "nodes");
    index_nodes();
    index_places();
    const auto add_node = [&](DraftNode node) { return add_end_node(std::move(node)); };
    settle_loose_spans(map_, markers, add_node, remarks_, findings_);
    for (MappedSpan& span : spans) add_span(span);
    settle_lengths();
    report();
  }

 private:
  using NodesByWord = std::unordered_map<std::string, std::size_t>;

  void index_nodes() {
    by_key_.clear();
    by_name_.clear();
    for (std::size_t at = 0; at < draft_.nodes.size(); ++at) {
      by_key_.emplace(draft_.nodes[at].key, at);
      by_name_.emplace(draft_.nodes[at].name, at);
      keys_.reserve(draft_.nodes[at].key);
    }
  }

  bool fits_its_ends(const MappedSpan& span) {
    const Polyline& route = span.link.link.route;
    return std::ranges::all_of(span.ends, [&](const DraftNode& end) {
      const DraftNode* node = node_called(end.key);
      return node != nullptr &&
             (route.empty() || !node->point || km_to_an_end(*node->point, route) <= node_snap_km);
    });
  }

  static double km_to_an_end(const Point& point, const Polyline& route) {
    return std::min(great_circle_km(as_place(point), route.front()),
                    great_circle_km(as_place(point), route.back()));
  }

  /// How many ends `nodes` lacks, and then how far the others lie from their lines.
  [[nodiscard]] std::pair<int, double> misfit(const std::vector<MappedSpan>& spans,
                                              const NodesByWord& nodes) const {
    std::pair<int, double> sum;
    for (const MappedSpan& span : spans) {
      const std::vector<Place>& route = span.link.link.route;
      for (const DraftNode& end : span.ends) {
        const auto entry = nodes.find(end.key);
        if (entry == nodes.end()) {
          sum.first += end.key.empty() ? 0 : 1;
        } else if (const std::optional<Point>& point = draft_.nodes[entry->second].point;
                   point && !route.empty()) {
          sum.second += km_to_an_end(*point, route);
        }
      }
    }
    return sum;
  }

  /// A GIS numbers its features itself, so the id of one point may be the name of another.
  void choose_ids_or_names(const std::vector<MappedSpan>& spans) {
    const bool is_ambiguous = std::ranges::any_of(by_name_, [&](const auto& entry) {
      return by_key_.contains(entry.first) && by_key_[entry.first] != entry.second;
    });
    if (!is_ambiguous) return;
    names_first_ = misfit(spans, by_name_) < misfit(spans, by_key_);
    findings_.assume(fmt::format("Some points' ids are other points' names. The lines' ends are taken as {}.",
                                 names_first_ ? "names, which fit better" : "ids"));
  }

  void describe_node(const DraftNode& node) {
    if (node.key.empty() || node_called(node.key) != nullptr) return;
    by_key_.emplace(node.key, draft_.nodes.size());
    keys_.reserve(node.key);
    draft_.nodes.push_back(node);
    findings_.check_limit(node.origin, draft_.nodes.size(), limits::nodes, "nodes");
  }

  DraftNode* node_called(const std::string& word) {
    if (word.empty()) return nullptr;
    for (const NodesByWord* index :
         {names_first_ ? &by_name_ : &by_key_, names_first_ ? &by_key_ : &by_name_}) {
      if (const auto entry = index->find(word); entry != index->end()) return &draft_.nodes[entry->second];
    }
    return nullptr;
  }

  DraftNode* node_with(const std::string& key) {
    const auto entry = by_key_.find(key);
    return entry == by_key_.end() ? nullptr : &draft_.nodes[entry->second];
  }

  std::optional<Place> place_of(const std::string& key) {
    const DraftNode* node = node_with(key);
    return node != nullptr && node->point ? std::optional(as_place(*node->point)) : std::nullopt;
  }

  /// Turns the route round where that brings its ends nearer to the nodes that are known.
  void orient(DraftLink& entry) {
    std::vector<Place>& route = entry.link.route;
    double gain_km = 0;
    if (const auto from = place_of(entry.from))
      gain_km += great_circle_km(*from, route.front()) - great_circle_km(*from, route.back());
    if (const auto to = place_of(entry.to))
      gain_km += great_circle_km(*to, route.back()) - great_circle_km(*to, route.front());
    if (gain_km > 0) std::ranges::reverse(route);
  }

  void place_nodes_at_route_ends(std::vector<MappedSpan>& spans) {
    for (MappedSpan& span : spans) {
      const std::vector<Place>& route = span.link.link.route;
      if (route.empty()) continue;
      orient(span.link);
      for (const auto& [key, place] :
           {std::pair(span.link.from, route.front()), std::pair(span.link.to, route.back())}) {
        DraftNode* node = node_with(key);
        if (node != nullptr && node->point && great_circle_km(as_place(*node->point), place) > node_snap_km)
          remarks_.warn(fmt::format("Routes end more than {} km from the node that they name", node_snap_km),
                        span.label);
        if (node != nullptr && !node->point) node->point = Point{place.longitude, place.latitude};
      }
    }
  }

  void index_places() {
    std::vector<Place> places;
    for (const DraftNode& node : draft_.nodes) {
      if (!node.point) continue;
      places.push_back(as_place(*node.point));
      keys_of_places_.push_back(node.key);
    }
    places_.emplace(places);
  }

  /// Returns its key, which is made up where it has none.
  std::string add_end_node(DraftNode node) {
    if (node.key.empty()) node.key = keys_.take(fmt::format("End {}", ++end_nodes_));
    made_nodes_.emplace(meetings_.number_of(as_place(*node.point)), node.key);
    describe_node(node);
    return node.key;
  }

  /// For a span that names only its other end.
  std::string node_at(const Place& end, const Origin& origin) {
    if (const std::optional<NearPlace> near = places_->nearest(end, node_snap_km)) {
      remarks_.assume(fmt::format("A line that names one end has its other at the nearest node within {} km",
                                  node_snap_km),
                      in_quotes(node_with(keys_of_places_[near->index])->name));
      return keys_of_places_[near->index];
    }
    if (const auto made = made_nodes_.find(meetings_.number_of(end)); made != made_nodes_.end())
      return made->second;
    std::string key = add_end_node({.origin = origin, .point = Point{end.longitude, end.latitude}});
    remarks_.assume(ends_become_nodes, in_quotes(key));
    return key;
  }

  /// Along the route, and from its ends to the nodes. Without a route, the straight line.
  double measure_km(const DraftLink& entry) {
    std::optional<Place> last = place_of(entry.from);
    double km = 0;
    for (const Place& place : entry.link.route) {
      if (last) km += great_circle_km(*last, place);
      last = place;
    }
    const std::optional<Place> end = place_of(entry.to);
    return last && end ? km + great_circle_km(*last, *end) : km;
  }

  bool repeats_a_span(const MappedSpan& span) {
    const DraftLink& entry = span.link;
    std::vector<std::pair<double, double>> course;
    course.reserve(entry.link.route.size());
    for (const Place& place : entry.link.route) course.emplace_back(place.latitude, place.longitude);
    // The other direction of a one-way span is no repeat: the two are paired later, and the worse counts.
    const bool is_turned = entry.to < entry.from && entry.listing != Listing::one_way;
    if (is_turned) std::ranges::reverse(course);
    // Two points are no course, only the ends again, so then the ids must be the same too.
    const std::string id = course.size() > 2 ? "" : entry.link.id;
    if (course.size() <= 2 && id.empty()) return false;
    return !courses_
                .emplace(is_turned ? entry.to : entry.from, is_turned ? entry.from : entry.to,
                         span.identity + id, std::move(course))
                .second;
  }

  void add_span(MappedSpan& span) {
    DraftLink& entry = span.link;
    const std::string& label = span.label;
    if (span.gaps_km > most_unsaid_gap_km) {
      remarks_.warn("A line whose parts branch or do not touch is one link, with straight gaps",
                    fmt::format("{} ({:.0f} km of gaps)", label, span.gaps_km));
    }
    const std::vector<Place>& route = entry.link.route;
    if (!route.empty()) {
      if (entry.from.empty()) entry.from = node_at(route.front(), entry.origin);
      if (entry.to.empty()) entry.to = node_at(route.back(), entry.origin);
    }
    if (entry.from.empty() || entry.to.empty()) {
      remarks_.warn("Spans with neither a route nor two ends are left out", label);
    } else if (repeats_a_span(span)) {
      remarks_.assume(repeats_are_one_link, label);
    } else {
      measured_km_.push_back(measure_km(entry));
      draft_.links.push_back(std::move(entry));
    }
  }

  /// The stated length over the measured one, where there are both.
  [[nodiscard]] std::optional<double> length_ratio(std::size_t link) const {
    const std::optional<double> km = draft_.links[link].km;
    return km > 0 && measured_km_[link] > 0 ? std::optional(*km / measured_km_[link]) : std::nullopt;
  }

  /// A short length, or one with nothing to measure, has the unit of most others.
  void convert_metres() {
    int lead_of_metres = 0;
    for (std::size_t at = 0; at < draft_.links.size(); ++at) {
      if (const std::optional<double> ratio = length_ratio(at)) {
        lead_of_metres += *ratio <= least_ratio_of_metres                                              ? -1
                          : draft_.links[at].km > least_sure_metres || is_likely_detour(*ratio / 1000) ? 1
                                                                                                       : 0;
      }
    }
    for (std::size_t at = 0; at < draft_.links.size(); ++at) {
      std::optional<double>& km = draft_.links[at].km;
      const std::optional<double> ratio = length_ratio(at);
      const bool is_metres =
          ratio ? *ratio > least_ratio_of_metres && (km > least_sure_metres || lead_of_metres > 0)
                : lead_of_metres > 0;
      if (!(km > 0) || !is_metres) continue;
      *km /= 1000;
      ++in_metres_;
      if (ratio > 3000 && measured_km_[at] > 1)
        findings_.warn(
            "Lengths that are taken as metres are over 3 times their routes. If they are feet, name the key "
            "length_ft.");
    }
  }

  void settle_lengths() {
    convert_metres();
    for (std::size_t at = 0; at < draft_.links.size(); ++at) {
      DraftLink& entry = draft_.links[at];
      if (entry.km == 0 && measured_km_[at] > 0) entry.km.reset();
      // A line straight from node to node says no more than their coordinates, which get the route factor.
      if (entry.link.route.size() <= 2) entry.link.route.clear();
      if (!entry.km && !entry.link.route.empty()) {
        entry.km = measured_km_[at];
        entry.link.km_estimated = true;
        ++measured_;
      }
      if (entry.km && !std::isnan(*entry.km))
        entry.km = findings_.in_range(entry.origin, "length", *entry.km, valid::km);
    }
  }

  void report() {
    const auto say = [&](std::int64_t count, std::string_view noun, std::string_view sentence) {
      if (count > 0) findings_.assume(fmt::format("{} ({}).", sentence, count_of(count, noun)));
    };
    say(in_metres_, "span", "A length about 1,000 times the route's km is taken as metres");
    say(measured_, "span", "A missing length is measured along the route and on to its nodes");
    remarks_.report(findings_);
  }

  DrawnMap& map_;
  Draft& draft_;
  Findings& findings_;
  Remarks remarks_;
  NodesByWord by_key_;
  NodesByWord by_name_;
  bool names_first_ = false;
  std::vector<double> measured_km_;  ///< By link.
  FreshNames keys_;
  std::optional<PlaceIndex> places_;
  std::vector<std::string> keys_of_places_;
  MeetingPoints meetings_;
  std::unordered_map<int, std::string> made_nodes_;  ///< By meeting point.
  std::set<std::tuple<std::string, std::string, std::string, std::vector<std::pair<double, double>>>>
      courses_;
  int end_nodes_ = 0;
  int in_metres_ = 0;
  int measured_ = 0;
};

}  // namespace

Draft network_of_map(DrawnMap map, Findings& findings) {
  findings.throw_if_faulty();  // A place with a fault cannot be measured from.
  SpanJoiner(map, findings).add();
  return std::move(map.draft);
}

}  // namespace lightplan::core
