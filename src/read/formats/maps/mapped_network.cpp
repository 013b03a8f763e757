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
#include "read/text/numbers.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Operators' routes stop up to 5 km short of their nodes.
constexpr double node_snap_km = 10;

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
    for (MappedSpan& span : spans) {
      if (span.from_point || !lists_nodes)
        describe_node(span.link.from, span.from_name, span.from_point, span.link.origin);
      if (span.to_point || !lists_nodes)
        describe_node(span.link.to, span.to_name, span.to_point, span.link.origin);
    }
    place_nodes_at_route_ends(spans);
    index_places();
    for (MappedSpan& span : spans) add_span(std::move(span.link));
    report();
  }

 private:
  void describe_node(const std::string& key, const std::string& name, const std::optional<Point>& point,
                     const Origin& origin) {
    if (key.empty() || node_called(key) != nullptr) return;
    by_key_.emplace(key, draft_.nodes.size());
    keys_.reserve(key);
    draft_.nodes.push_back({.origin = origin, .name = name, .key = key, .point = point});
    findings_.check_limit(origin, draft_.nodes.size(), limits::nodes, "nodes");
  }

  DraftNode* node_called(const std::string& key) {
    if (key.empty()) return nullptr;
    for (const auto* index : {&by_key_, &by_name_}) {
      if (const auto entry = index->find(key); entry != index->end()) return &draft_.nodes[entry->second];
    }
    return nullptr;
  }

  std::optional<Place> place_of(const std::string& key) {
    const DraftNode* node = node_called(key);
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
        DraftNode* node = node_called(key);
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
    // Lines that end within about ten metres of each other meet.
    std::string& key = made_nodes_[{rounded(end.latitude, 4), rounded(end.longitude, 4)}];
    if (key.empty())
      describe_node(key = keys_.take(fmt::format("End {}", made_nodes_.size())), "",
                    Point{end.longitude, end.latitude}, origin);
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
    if (entry.to < entry.from) std::ranges::reverse(course);
    // Two points are no course, only the ends again, so then the ids must be the same too.
    const std::string id = course.size() > 2 ? "" : entry.link.id;
    if (course.size() <= 2 && id.empty()) return false;
    return !courses_
                .emplace(std::min(entry.from, entry.to), std::max(entry.from, entry.to), id,
                         std::move(course))
                .second;
  }

  void add_span(DraftLink entry) {
    std::vector<Place>& route = entry.link.route;
    if (!route.empty()) {
      if (entry.from.empty()) entry.from = node_at(route.front(), entry.origin);
      if (entry.to.empty()) entry.to = node_at(route.back(), entry.origin);
    }
    if (entry.from.empty() || entry.to.empty() || repeats_a_span(entry)) {
      ++(entry.from.empty() || entry.to.empty() ? endless_ : repeats_);
      return;
    }
    const double measured_km = measure_km(entry);
    if (entry.km == 0 && measured_km > 0) entry.km.reset();
    if (entry.km && measured_km > 0 && *entry.km > 300 * measured_km && *entry.km > 100) {
      *entry.km /= 1000;
      ++in_metres_;
    }
    // A line straight from node to node says no more than their coordinates, which get the route factor.
    if (!entry.km && route.size() > 2) {
      entry.km = measured_km;
      entry.link.km_estimated = true;
      ++measured_;
    }
    if (route.size() <= 2) route.clear();
    if (entry.km && !std::isnan(*entry.km))
      entry.km = findings_.in_range(entry.origin, "length", *entry.km, valid::km);
    draft_.links.push_back(std::move(entry));
  }

  void report() {
    const auto say = [&](std::int64_t count, std::string_view noun, std::string_view sentence) {
      if (count > 0) findings_.assume(fmt::format("{} ({}).", sentence, count_of(count, noun)));
    };
    say(snapped_, "end",
        fmt::format("A line that names no node ends at the nearest one within {} km", node_snap_km));
    say(std::ssize(made_nodes_), "node", "A line's end with no node near it becomes a node");
    say(endless_, "span", "A span with neither a route nor two ends is left out");
    say(repeats_, "repeat", "A span that repeats another's ends and route is the same link");
    say(in_metres_, "span", "A length about 1,000 times the route's km is taken as metres");
    say(measured_, "span", "A missing length is measured along the route and on to its nodes");
  }

  Draft& draft_;
  Findings& findings_;
  std::unordered_map<std::string, std::size_t> by_key_;
  std::unordered_map<std::string, std::size_t> by_name_;
  FreshNames keys_;
  std::vector<Place> places_;
  std::vector<std::string> keys_of_places_;
  GeographicLib::NearestNeighbor<double, Place, GreatCircle> nearest_;
  std::map<std::pair<double, double>, std::string> made_nodes_;
  std::set<std::tuple<std::string, std::string, std::string, std::vector<std::pair<double, double>>>>
      courses_;
  int snapped_ = 0;
  int endless_ = 0;
  int repeats_ = 0;
  int in_metres_ = 0;
  int measured_ = 0;
};

}  // namespace

void add_mapped_spans(std::vector<MappedSpan> spans, Draft& draft, Findings& findings) {
  findings.throw_if_faulty();  // A place with a fault cannot be measured from.
  SpanJoiner(draft, findings).add(std::move(spans));
}

std::vector<Place> join_route_parts(std::vector<std::vector<Place>> parts) {
  std::erase_if(parts, [](const std::vector<Place>& part) { return part.empty(); });
  std::vector<Place> route;
  for (std::vector<Place>& part : parts) {
    if (!route.empty()) {
      const auto gap_km = [&](const Place& end) {
        return std::min(great_circle_km(end, part.front()), great_circle_km(end, part.back()));
      };
      if (&part == &parts[1] && gap_km(route.front()) < gap_km(route.back())) std::ranges::reverse(route);
      if (great_circle_km(route.back(), part.back()) < great_circle_km(route.back(), part.front()))
        std::ranges::reverse(part);
    }
    route.insert(route.end(), part.begin(), part.end());
  }
  route.erase(std::ranges::unique(route).begin(), route.end());
  return route;
}

}  // namespace lightplan::core
