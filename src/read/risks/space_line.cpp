#include "read/risks/space_line.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/geography.hpp"
#include "read/text/numbers.hpp"

namespace lightplan::core {
namespace {

constexpr double globe_radius_km = 6371.0088;
constexpr double radians_a_degree = std::numbers::pi / 180;
/// Thinning moves a line by less than this, at a sharp corner.
constexpr double shortest_segment_km = 0.005;
/// Its middle lies half a metre under the ground.
constexpr double longest_segment_km = 5;
/// What rounding leaves between two ranges that touch.
constexpr double touching_km = 1e-6;

SpacePoint difference_of(const SpacePoint& one, const SpacePoint& other) {
  return {one[0] - other[0], one[1] - other[1], one[2] - other[2]};
}

double dot_product(const SpacePoint& one, const SpacePoint& other) {
  return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
}

SpacePoint moved_along(const SpacePoint& point, const SpacePoint& way, double times) {
  return {point[0] + times * way[0], point[1] + times * way[1], point[2] + times * way[2]};
}

Place on_the_globe(const SpacePoint& point) {
  constexpr int decimetres = 6;
  return {rounded(std::atan2(point[2], std::hypot(point[0], point[1])) / radians_a_degree, decimetres),
          rounded(std::atan2(point[1], point[0]) / radians_a_degree, decimetres)};
}

/// A part of a segment, whose ends are at 0 and 1.
struct SegmentShare {
  double from = 1;
  double to = 0;

  [[nodiscard]] bool empty() const { return from >= to; }
};

/// Where `start + share * way` is within `km` of the origin.
SegmentShare share_within(const SpacePoint& start, const SpacePoint& way, double km) {
  constexpr double no_way_squared = 1e-20;
  const double way_squared = dot_product(way, way);
  if (way_squared < no_way_squared)
    return dot_product(start, start) <= km * km ? SegmentShare{0, 1} : SegmentShare();
  const double nearest = -dot_product(start, way) / way_squared;
  const SpacePoint miss = moved_along(start, way, nearest);
  const double slack_squared = km * km - dot_product(miss, miss);
  if (slack_squared <= 0) return {};
  const double half = std::sqrt(slack_squared / way_squared);
  return {std::max(0.0, nearest - half), std::min(1.0, nearest + half)};
}

/// The same for the cylinder around the line from the origin to `axis`.
SegmentShare share_beside(const SpacePoint& start, const SpacePoint& way, const SpacePoint& axis, double km) {
  const double axis_squared = dot_product(axis, axis);
  if (axis_squared == 0) return {};
  const double start_along = dot_product(start, axis) / axis_squared;
  const double way_along = dot_product(way, axis) / axis_squared;
  const SegmentShare share =
      share_within(moved_along(start, axis, -start_along), moved_along(way, axis, -way_along), km);
  if (way_along == 0) return start_along >= 0 && start_along <= 1 ? share : SegmentShare();
  const auto [first, last] = std::minmax({-start_along / way_along, (1 - start_along) / way_along});
  return {std::max(share.from, first), std::min(share.to, last)};
}

}  // namespace

double total_km(const KmRanges& ranges) {
  double km = 0;
  for (const KmRange& range : ranges) km += range.to_km - range.from_km;
  return km;
}

KmRanges united(KmRanges ranges) {
  std::ranges::sort(ranges, {}, &KmRange::from_km);
  KmRanges joined;
  for (const KmRange& range : ranges) {
    if (joined.empty() || range.from_km > joined.back().to_km + touching_km) joined.push_back(range);
    joined.back().to_km = std::max(joined.back().to_km, range.to_km);
  }
  return joined;
}

KmRanges without(const KmRanges& ranges, const KmRanges& holes) {
  KmRanges left;
  for (KmRange range : ranges) {
    for (auto hole = std::ranges::upper_bound(holes, range.from_km, {}, &KmRange::to_km);
         hole != holes.end() && hole->from_km < range.to_km; ++hole) {
      if (hole->from_km > range.from_km + touching_km) left.push_back({range.from_km, hole->from_km});
      range.from_km = hole->to_km;
    }
    if (range.to_km > range.from_km + touching_km) left.push_back(range);
  }
  return left;
}

SpacePoint in_space(const Place& place) {
  const double latitude = place.latitude * radians_a_degree;
  const double longitude = place.longitude * radians_a_degree;
  const double from_axis_km = globe_radius_km * std::cos(latitude);
  return {from_axis_km * std::cos(longitude), from_axis_km * std::sin(longitude),
          globe_radius_km * std::sin(latitude)};
}

double km_between(const SpacePoint& one, const SpacePoint& other) {
  const SpacePoint way = difference_of(one, other);
  return std::sqrt(dot_product(way, way));
}

SpaceLine::SpaceLine(const Polyline& drawn) : points_{in_space(drawn.front())}, km_{0} {
  const auto go_to = [&](const SpacePoint& next) {
    km_.push_back(km_.back() + km_between(points_.back(), next));
    points_.push_back(next);
  };
  const Place* reached = &drawn.front();
  for (const Place& place : drawn) {
    const SpacePoint next = in_space(place);
    const double step_km = km_between(points_.back(), next);
    if (step_km < shortest_segment_km) continue;
    const double steps = std::ceil(step_km / longest_segment_km);
    for (int step = 1; step < steps; ++step) go_to(in_space(place_between(*reached, place, step / steps)));
    go_to(next);
    reached = &place;
  }
}

// What is near a straight line is a cylinder with a ball at each end. That is convex, so one range is in it.
std::optional<KmRange> SpaceLine::near(std::size_t segment, const SpacePoint& start, const SpacePoint& end,
                                       double km) const {
  const SpacePoint way = difference_of(points_[segment + 1], points_[segment]);
  const SpacePoint from_start = difference_of(points_[segment], start);
  SegmentShare all;
  for (const SegmentShare& share :
       {share_beside(from_start, way, difference_of(end, start), km), share_within(from_start, way, km),
        share_within(difference_of(points_[segment], end), way, km)}) {
    if (!share.empty()) all = {std::min(all.from, share.from), std::max(all.to, share.to)};
  }
  if (all.empty()) return std::nullopt;
  return KmRange{std::lerp(km_[segment], km_[segment + 1], all.from),
                 std::lerp(km_[segment], km_[segment + 1], all.to)};
}

KmRanges SpaceLine::around(const SpacePoint& centre, double km) const {
  KmRanges ranges;
  for (std::size_t segment = 0; segment < segments(); ++segment) {
    if (const std::optional<KmRange> range = near(segment, centre, centre, km)) ranges.push_back(*range);
  }
  return united(std::move(ranges));
}

Polyline SpaceLine::drawn(const KmRange& range) const {
  const auto point_after = [&](double km) {
    return static_cast<std::size_t>(std::upper_bound(km_.begin() + 1, km_.end() - 1, km) - km_.begin());
  };
  const auto place_at = [&](double km) {
    const std::size_t after = point_after(km);
    return on_the_globe(moved_along(points_[after - 1], difference_of(points_[after], points_[after - 1]),
                                    (km - km_[after - 1]) / (km_[after] - km_[after - 1])));
  };
  Polyline line = {place_at(range.from_km)};
  for (std::size_t at = point_after(range.from_km); at < km_.size() && km_[at] < range.to_km; ++at)
    line.push_back(on_the_globe(points_[at]));
  line.push_back(place_at(range.to_km));
  return line;
}

}  // namespace lightplan::core
