#include "read/formats/maps/route_parts.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <limits>
#include <list>
#include <numbers>

#include "model/geography.hpp"

namespace lightplan::core {
namespace {

constexpr int most_parts_compared = 2000;

/// A point on the unit sphere. Chords rank distances as arcs do, and cost no trigonometry.
struct UnitVector {
  explicit UnitVector(const Place& place) {
    const double latitude = place.latitude * std::numbers::pi / 180;
    const double longitude = place.longitude * std::numbers::pi / 180;
    x = std::cos(latitude) * std::cos(longitude);
    y = std::cos(latitude) * std::sin(longitude);
    z = std::sin(latitude);
  }

  [[nodiscard]] double squared_chord(const UnitVector& to) const {
    return (x - to.x) * (x - to.x) + (y - to.y) * (y - to.y) + (z - to.z) * (z - to.z);
  }

  double x = 0;
  double y = 0;
  double z = 0;
};

struct RoutePart {
  std::size_t position = 0;
  std::array<UnitVector, 2> ends;
  std::vector<Place> places;

  void turn() {
    std::swap(ends[0], ends[1]);
    std::ranges::reverse(places);
  }
};

/// Moves the part that is nearest to either end of `line` there.
void extend_line(std::deque<RoutePart>& line, std::list<RoutePart>& loose) {
  auto nearest = loose.begin();
  double least = std::numeric_limits<double>::infinity();
  bool at_back = true;
  bool turned = false;
  int compared = 0;
  for (auto part = loose.begin(); part != loose.end() && least > 0 && compared++ < most_parts_compared;
       ++part) {
    for (const bool back : {true, false}) {
      for (const int end : {0, 1}) {
        const double gap = (back ? line.back().ends[1] : line.front().ends[0]).squared_chord(part->ends[end]);
        if (gap >= least) continue;
        least = gap;
        nearest = part;
        at_back = back;
        turned = back == (end == 1);
      }
    }
  }
  if (turned) nearest->turn();
  line.insert(at_back ? line.end() : line.begin(), std::move(*nearest));
  loose.erase(nearest);
}

}  // namespace

JoinedRoute join_route_parts(std::vector<std::vector<Place>> parts) {
  std::list<RoutePart> loose;
  for (std::vector<Place>& part : parts) {
    if (!part.empty())
      loose.push_back({loose.size(), {UnitVector(part.front()), UnitVector(part.back())}, std::move(part)});
  }
  if (loose.empty()) return {};
  std::deque<RoutePart> line;
  line.push_back(std::move(loose.front()));
  loose.pop_front();
  while (!loose.empty()) extend_line(line, loose);

  JoinedRoute route;
  for (const RoutePart& part : line) {
    if (!route.places.empty()) route.gaps_km += great_circle_km(route.places.back(), part.places.front());
    route.places.insert(route.places.end(), part.places.begin(), part.places.end());
  }
  if (std::ranges::find(line, 1U, &RoutePart::position) < std::ranges::find(line, 0U, &RoutePart::position))
    std::ranges::reverse(route.places);
  route.places.erase(std::ranges::unique(route.places).begin(), route.places.end());
  return route;
}

}  // namespace lightplan::core
