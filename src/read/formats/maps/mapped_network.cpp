#include "read/formats/maps/mapped_network.hpp"

#include <fmt/core.h>

#include <GeographicLib/NearestNeighbor.hpp>
#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

#include "model/geography.hpp"
#include "read/assembly/coordinates.hpp"
#include "read/checks/name_index.hpp"
#include "read/formats/remarks.hpp"
#include "read/text/numbers.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Operators' routes stop up to 5 km short of their nodes.
constexpr double node_snap_km = 10;
/// Lines meet where their ends lie in the same or in neighbouring cells of about ten metres.
constexpr int cells_in_a_degree = 10'000;
/// No fibre is this many times as long as its route, so such a length is in metres.
constexpr double least_ratio_of_metres = 300;
/// Up to this, a length may as well be a true one beside a route that is hardly drawn.
constexpr double least_sure_metres = 100;

struct GreatCircle {
  double operator()(const Place& from, const Place& to) const { return great_circle_km(from, to); }
};

class SpanJoiner {
 public:
  SpanJoiner(Draft& draft, Findings& findings) : draft_(draft), findings_(findings) {}

  void add(std::vector<MappedSpan> spans) {
    for (std::size_t at = 0; at < draft_.nodes.size(); ++at) {
      by_key_.emplace(draft_.nodes[at].key, at);
      by_name_.emplace(draft_.nodes[at].name, at);
      keys_.reserve(draft_.nodes[at].key);
    }
    const bool lists_nodes = !draft_.nodes.empty();
    choose_ids_or_names(spans);
    for (MappedSpan& span : spans) {
      for (DraftNode& end : span.ends) {
        if (end.point || !lists_nodes) describe_node(end);
        if (const DraftNode* node = node_called(end.key)) end.key = node->key;
      }
      span.link.from = span.ends[0].key;
      span.link.to = span.ends[1].key;
    }
    place_nodes_at_route_ends(spans);
    index_places();
    for (MappedSpan& span : spans) add_span(std::move(span.link), span.label);
    settle_lengths();
    report();
  }

 private:
  using NodesByWord = std::unordered_map<std::string, std::size_t>;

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
          sum.second += std::min(great_circle_km(as_place(*point), route.front()),
                                 great_circle_km(as_place(*point), route.back()));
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
    std::set<std::pair<double, double>> seen;  // Many nodes at one point would slow every search.
    for (const DraftNode& node : draft_.nodes) {
      if (!node.point || !seen.emplace(node.point->x, node.point->y).second) continue;
      places_.push_back(as_place(*node.point));
      keys_of_places_.push_back(node.key);
    }
  }

  std::string node_at(const Place& end, const Origin& origin) {
    if (!places_.empty()) {
      if (nearest_.NumPoints() == 0) nearest_.Initialize(places_, GreatCircle());
      std::vector<int> found;
      nearest_.Search(places_, GreatCircle(), end, found, 1, node_snap_km);
      if (!found.empty()) {
        ++snapped_;
        return keys_of_places_[found[0]];
      }
    }
    return node_made_at(end, origin);
  }

  std::string node_made_at(const Place& end, const Origin& origin) {
    const auto cell = [&](int north, int east) {
      constexpr std::int64_t round_the_globe = 360LL * cells_in_a_degree;
      return std::pair<std::int64_t, std::int64_t>(
          std::llround(end.latitude * cells_in_a_degree) + north,
          (std::llround(end.longitude * cells_in_a_degree) + east + round_the_globe) % round_the_globe);
    };
    for (const int north : {0, -1, 1}) {
      for (const int east : {0, -1, 1}) {
        if (const auto made = made_nodes_.find(cell(north, east)); made != made_nodes_.end())
          return made->second;
      }
    }
    std::string& key = made_nodes_[cell(0, 0)];
    key = keys_.take(fmt::format("End {}", made_nodes_.size()));
    describe_node({.origin = origin, .key = key, .point = Point{end.longitude, end.latitude}});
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

  bool repeats_a_span(const DraftLink& entry) {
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
                .emplace(is_turned ? entry.to : entry.from, is_turned ? entry.from : entry.to, id,
                         std::move(course))
                .second;
  }

  void add_span(DraftLink entry, const std::string& label) {
    const std::vector<Place>& route = entry.link.route;
    if (!route.empty()) {
      if (entry.from.empty()) entry.from = node_at(route.front(), entry.origin);
      if (entry.to.empty()) entry.to = node_at(route.back(), entry.origin);
    }
    if (entry.from.empty() || entry.to.empty()) {
      remarks_.warn("Spans with neither a route nor two ends are left out", label);
    } else if (repeats_a_span(entry)) {
      ++repeats_;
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
    say(snapped_, "end",
        fmt::format("A line that names no node ends at the nearest one within {} km", node_snap_km));
    say(std::ssize(made_nodes_), "node", "A line's end with no node near it becomes a node");
    say(repeats_, "repeat", "A span that repeats another's ends and route is the same link");
    say(in_metres_, "span", "A length about 1,000 times the route's km is taken as metres");
    say(measured_, "span", "A missing length is measured along the route and on to its nodes");
    remarks_.report(findings_);
  }

  Draft& draft_;
  Findings& findings_;
  Remarks remarks_;
  NodesByWord by_key_;
  NodesByWord by_name_;
  bool names_first_ = false;
  std::vector<double> measured_km_;  ///< By link.
  FreshNames keys_;
  std::vector<Place> places_;
  std::vector<std::string> keys_of_places_;
  GeographicLib::NearestNeighbor<double, Place, GreatCircle> nearest_;
  std::map<std::pair<std::int64_t, std::int64_t>, std::string> made_nodes_;
  std::set<std::tuple<std::string, std::string, std::string, std::vector<std::pair<double, double>>>>
      courses_;
  int snapped_ = 0;
  int repeats_ = 0;
  int in_metres_ = 0;
  int measured_ = 0;
};

}  // namespace

void add_mapped_spans(std::vector<MappedSpan> spans, Draft& draft, Findings& findings) {
  findings.throw_if_faulty();  // A place with a fault cannot be measured from.
  SpanJoiner(draft, findings).add(std::move(spans));
}

}  // namespace lightplan::core
