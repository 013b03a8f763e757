#include "read/routes/short_courses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "model/geography.hpp"
#include "read/formats/maps/line_chains.hpp"
#include "read/formats/remarks.hpp"
#include "read/risks/close_courses.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// A line that takes more than this many times the gap leads elsewhere.
constexpr double most_detour_of_last_mile = 4;
constexpr int most_lines_followed = 6;

std::optional<Place> stated_place(const Node& node) {
  return node.place_estimated ? std::nullopt : node.place;
}

const Place& end_at(const Link& link, NodeIndex node) {
  return node == link.from ? link.route.front() : link.route.back();
}

/// Nearer to a node, no trench is sought anyway.
bool stops_short(const Link& link, NodeIndex node, const std::optional<Place>& anchor) {
  return link.km > 0 && anchor && great_circle_km(end_at(link, node), *anchor) > node_approach_km;
}

class CourseContinuer {
 public:
  CourseContinuer(Network& network, const Anchors& anchors, const std::vector<Polyline>& spare_lines,
                  MapEffort& effort, Remarks& remarks)
      : network_(network), anchors_(anchors), spare_lines_(spare_lines), effort_(effort), remarks_(remarks) {
    find_stops();
  }

  std::vector<FollowedLine> follow_lines() {
    std::vector<FollowedLine> followed;
    for (int round = 0; round < most_lines_followed && !stops_.empty(); ++round) {
      const PlaceIndex index(points_);
      for (LinkIndex at = 0; at < std::ssize(network_.links); ++at) {
        if (has_course(network_.links[at])) offer(network_.links[at].route, {.link = at}, index);
      }
      for (int at = 0; at < std::ssize(spare_lines_); ++at) {
        const Polyline& line = spare_lines_[at];
        if (line.size() > 2 || (line.size() == 2 && drawn_km(line) <= node_snap_km))
          offer(line, {.spare = at}, index);
      }
      if (!take_ways(followed)) break;
      find_stops();
    }
    return followed;
  }

  void settle_gaps(bool joins_them) {
    const PlaceIndex index(points_);
    for (const auto& [key, stop] : stops_) {
      const auto [point, node] = key;
      const bool is_shared = joins_them && (stop.links.size() > 1 || has_neighbour(point, node, index));
      for (const LinkIndex link : stop.links) {
        remarks_.warn(
            is_shared
                ? "Courses that stop at one point, short of their node, are taken to share a "
                  "straight trench from there. If they do not, draw them to the node, or move its point there"
                : "Courses stop short of a node, so the rest was not compared and may share a "
                  "trench unseen",
            fmt::format("{} by {:.0f} km", label(network_, network_.links[link]), gap_km(point, node)));
        if (is_shared) extend(link, node, {*anchors_[node]});
      }
    }
  }

 private:
  /// A link's course or a spare line.
  struct Guide {
    LinkIndex link = -1;
    int spare = -1;
  };

  /// The courses that end at one point, short of one node, and the best way on.
  struct Stop {
    std::vector<LinkIndex> links;  ///< Rising.
    Polyline way;
    Guide guide;
    std::pair<double, double> km_left_and_gone;
  };

  [[nodiscard]] double gap_km(int point, NodeIndex node) const {
    return great_circle_km(points_[point], *anchors_[node]);
  }

  void find_stops() {
    stops_.clear();
    points_.clear();
    MeetingPoints meetings;
    for (LinkIndex at = 0; at < std::ssize(network_.links); ++at) {
      const Link& link = network_.links[at];
      if (!has_course(link)) continue;
      for (const NodeIndex node : {link.from, link.to}) {
        if (!stops_short(link, node, anchors_[node])) continue;
        const int point = meetings.number_of(end_at(link, node));
        if (point == std::ssize(points_)) points_.push_back(end_at(link, node));
        stops_[{point, node}].links.push_back(at);
      }
    }
  }

  /// Where the line passes the node, and those of its ends that may be meant for it.
  std::vector<LinePass> arrivals(const MeasuredLine& line, const Guide& guide, NodeIndex node) {
    const Place& anchor = *anchors_[node];
    std::vector<LinePass> found = line.passes(PlaceIndex({anchor}), site_reach_km, effort_);
    if (guide.link < 0 || network_.links[guide.link].from == node)
      found.push_back({0, 0, great_circle_km(line.places().front(), anchor)});
    if (guide.link < 0 || network_.links[guide.link].to == node)
      found.push_back({0, line.km(), great_circle_km(line.places().back(), anchor)});
    return found;
  }

  void offer(const Polyline& places, const Guide& guide, const PlaceIndex& index) {
    const MeasuredLine line(places);
    for (const LinePass& start : line.passes(index, branch_reach_km, effort_)) {
      for (auto entry = stops_.lower_bound({start.place, 0});
           entry != stops_.end() && entry->first.first == start.place; ++entry) {
        Stop& stop = entry->second;
        effort_.spend(1);
        if (std::ranges::binary_search(stop.links, guide.link)) continue;
        const double gap = gap_km(start.place, entry->first.second);
        for (const LinePass& end : arrivals(line, guide, entry->first.second)) {
          const std::pair rank(std::max(end.off_km, site_reach_km), std::abs(end.along_km - start.along_km));
          if (end.off_km > gap - site_reach_km || rank.second > most_detour_of_last_mile * gap ||
              (!stop.way.empty() && rank >= stop.km_left_and_gone))
            continue;
          stop.way =
              line.between(std::min(start.along_km, end.along_km), std::max(start.along_km, end.along_km));
          effort_.spend(stop.way.size() * stop.links.size());
          if (end.along_km < start.along_km) std::ranges::reverse(stop.way);
          stop.guide = guide;
          stop.km_left_and_gone = rank;
        }
      }
    }
  }

  bool take_ways(std::vector<FollowedLine>& followed) {
    bool takes_any = false;
    for (const auto& [key, stop] : stops_) {
      if (stop.way.empty()) continue;
      takes_any = true;
      for (const LinkIndex link : stop.links) {
        extend(link, key.second, stop.way);
        if (stop.guide.spare >= 0) followed.push_back({link, stop.guide.spare});
        remarks_.assume(
            "Courses that end on another line follow it to their node",
            fmt::format("{} to {}", network_.links[link].id, in_quotes(network_.nodes[key.second].name)));
      }
    }
    return takes_any;
  }

  void extend(LinkIndex at, NodeIndex node, const Polyline& way) {
    Link& link = network_.links[at];
    const int skipped = way.front() == end_at(link, node) ? 1 : 0;
    node == link.from ? link.route.insert(link.route.begin(), way.rbegin(), way.rend() - skipped)
                      : link.route.insert(link.route.end(), way.begin() + skipped, way.end());
  }

  [[nodiscard]] bool has_neighbour(int point, NodeIndex node, const PlaceIndex& index) const {
    constexpr int most_compared = 8;
    return std::ranges::any_of(
        index.around(index[point], trench_width_km, most_compared),
        [&](const NearPlace& near) { return near.index != point && stops_.contains({near.index, node}); });
  }

  Network& network_;
  const Anchors& anchors_;
  const std::vector<Polyline>& spare_lines_;
  MapEffort& effort_;
  Remarks& remarks_;
  std::vector<Place> points_;
  std::map<std::pair<int, NodeIndex>, Stop> stops_;  ///< By point and node.
};

}  // namespace

Anchors stated_places(const Network& network) {
  Anchors places(network.nodes.size());
  std::ranges::transform(network.nodes, places.begin(), stated_place);
  return places;
}

std::vector<FollowedLine> continue_courses(Network& network, const Anchors& anchors,
                                           const std::vector<Polyline>& spare_lines, bool is_from_map,
                                           const Origin& origin, Findings& findings) {
  if (findings.fault_count() > 0) return {};
  MapEffort effort(origin, findings);
  Remarks remarks;
  CourseContinuer continuer(network, anchors, spare_lines, effort, remarks);
  std::vector<FollowedLine> followed = continuer.follow_lines();
  continuer.settle_gaps(is_from_map);
  remarks.report(findings);
  return followed;
}

bool has_short_course(const Network& network, const Link& link) {
  const auto is_short_of = [&](NodeIndex node) {
    return stops_short(link, node, stated_place(network.nodes[node]));
  };
  return has_course(link) && (is_short_of(link.from) || is_short_of(link.to));
}

}  // namespace lightplan::core
