#include "write/exports/course.hpp"

#include <algorithm>
#include <cmath>

#include "model/geography.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core {
namespace {

/// Short enough for a straight line on a flat map to stay near the great circle.
constexpr double longest_step_km = 200;

/// A place on a link, with its km of fibre from the `from` node.
struct Waypoint {
  Place place;
  double km = 0;
};

std::vector<Waypoint> waypoints_of(const Link& link, const Place& from, const Place& to) {
  std::vector<Waypoint> points = {{from, 0}};
  if (link.route.empty()) {
    for (const Hut& hut : link.huts) {
      if (hut.place) points.push_back({*hut.place, hut.km});
    }
    points.push_back({to, link.km});
    return points;
  }
  const auto go_to = [&](const Place& place) {
    points.push_back({place, points.back().km + great_circle_km(points.back().place, place)});
  };
  std::ranges::for_each(link.route, go_to);
  go_to(to);
  const double drawn_km = points.back().km;
  for (Waypoint& point : points) point.km = drawn_km > 0 ? point.km / drawn_km * link.km : 0;
  points.back().km = link.km;
  return points;
}

}  // namespace

Course course_of(const Network& network, const Link& link) {
  Course course;
  for (const Hut& hut : link.huts) course.huts.push_back(hut.place);
  const std::optional<Place>& from = network.nodes[link.from].place;
  const std::optional<Place>& to = network.nodes[link.to].place;
  if (!from || !to) return course;
  const std::vector<Waypoint> points = waypoints_of(link, *from, *to);
  course.line = {*from};
  for (std::size_t at = 1; at < points.size(); ++at) {
    const Place& start = points[at - 1].place;
    const Place& end = points[at].place;
    const double steps = std::ceil(great_circle_km(start, end) / longest_step_km);
    for (int step = 1; step < steps; ++step) course.line.push_back(place_between(start, end, step / steps));
    if (end != start || course.line.size() == 1) course.line.push_back(end);
  }
  for (std::size_t hut = 0; hut < link.huts.size(); ++hut) {
    if (course.huts[hut]) continue;
    // A hut lies strictly inside its link, so there is a waypoint on each side of it.
    const double km = link.huts[hut].km;
    const auto after = std::ranges::upper_bound(points, km, {}, &Waypoint::km);
    const auto before = std::prev(after);
    course.huts[hut] =
        place_between(before->place, after->place, (km - before->km) / (after->km - before->km));
  }
  return course;
}

void require_places(const Network& network, std::string_view format) {
  if (std::ranges::any_of(network.nodes, [](const Node& node) { return node.place.has_value(); })) return;
  throw InputError(std::string(format) +
                   " needs coordinates, and no node has any. Give the nodes a latitude and a longitude, or "
                   "export to html, which lays the network out.");
}

std::vector<std::vector<Place>> split_at_date_line(const std::vector<Place>& line) {
  std::vector<std::vector<Place>> pieces = {{line.front()}};
  for (std::size_t at = 1; at < line.size(); ++at) {
    const Place& start = line[at - 1];
    const Place& end = line[at];
    if (std::abs(end.longitude - start.longitude) > 180) {
      const double edge = std::copysign(180, start.longitude);
      const double degrees = end.longitude + 2 * edge - start.longitude;
      const double share = degrees == 0 ? 0 : (edge - start.longitude) / degrees;
      const double latitude = std::lerp(start.latitude, end.latitude, share);
      pieces.back().push_back({latitude, edge});
      pieces.push_back({{latitude, -edge}});
    }
    pieces.back().push_back(end);
  }
  return pieces;
}

}  // namespace lightplan::core
