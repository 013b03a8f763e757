#include "read/assembly/coordinates.hpp"

#include <algorithm>
#include <cmath>

#include "model/geography.hpp"
#include "read/text/numbers.hpp"

namespace lightplan::core {
namespace {

std::optional<double> median_detour(const Draft& draft, const Network& network) {
  Detours detours;
  for (std::size_t at = 0; at < draft.links.size(); ++at) {
    const Link& link = network.links[at];
    if (link.from < 0 || link.to < 0 || !draft.nodes[link.from].point || !draft.nodes[link.to].point)
      continue;
    detours.add(draft.links[at].km.value_or(0), *draft.nodes[link.from].point, *draft.nodes[link.to].point);
  }
  return detours.median();
}

/// Screen pixels and grids are whole numbers, and layout algorithms keep within one unit of the origin.
bool looks_drawn(const std::vector<Point>& points) {
  const auto is_whole = [](const Point& point) {
    return point.x == std::floor(point.x) && point.y == std::floor(point.y);
  };
  const auto is_near_origin = [](const Point& point) {
    return std::abs(point.x) <= 1.5 && std::abs(point.y) <= 1.5;
  };
  return std::ranges::all_of(points, is_whole) || std::ranges::all_of(points, is_near_origin);
}

void fail_points_off_the_globe(const Draft& draft, Findings& findings) {
  for (const DraftNode& node : draft.nodes) {
    if (!node.point) continue;
    findings.in_range(node.origin, "latitude", node.point->y, valid::latitude);
    findings.in_range(node.origin, "longitude", node.point->x, valid::longitude);
  }
}

/// The difference from `from` to `to`, the short way round the globe.
double step_east(double from, double to, Coordinates kind) {
  return kind == Coordinates::degrees ? std::remainder(to - from, 360.0) : to - from;
}

}  // namespace

void Detours::add(double km, const Point& from, const Point& to) {
  const double direct_km = km > 0 ? great_circle_km(as_place(from), as_place(to)) : 0;
  if (direct_km > 0) ratios_.push_back(km / direct_km);
}

std::optional<double> Detours::median() {
  if (ratios_.empty()) return std::nullopt;
  std::ranges::nth_element(ratios_, ratios_.begin() + std::ssize(ratios_) / 2);
  return ratios_[ratios_.size() / 2];
}

Coordinates judge_coordinates(const Draft& draft, const Network& network, Reading& reading) {
  std::vector<Point> points;
  for (const DraftNode& node : draft.nodes) {
    if (node.point) points.push_back(*node.point);
  }
  if (reading.options.coordinate_scale_km) return Coordinates::plane;
  const auto off_the_globe = std::ssize(points) - std::ranges::count_if(points, could_be_degrees);
  const bool said_degrees = draft.coordinates == Coordinates::degrees;
  // A stray latitude among good ones is a slip; many are a drawing under the wrong name.
  if (reading.options.degrees ||
      (said_degrees && off_the_globe > 0 && 10 * off_the_globe <= std::ssize(points))) {
    fail_points_off_the_globe(draft, reading.findings);
    return Coordinates::degrees;
  }
  if (points.empty() || (said_degrees && draft.own_tables)) return Coordinates::degrees;
  if (draft.coordinates == Coordinates::plane || off_the_globe > 0) return Coordinates::plane;
  if (const std::optional<double> detour = median_detour(draft, network)) {
    return is_likely_detour(*detour) || (said_degrees && !looks_drawn(points)) ? Coordinates::degrees
                                                                               : Coordinates::plane;
  }
  if (said_degrees) return Coordinates::degrees;
  if (looks_drawn(points)) return Coordinates::plane;
  reading.findings.assume(
      "The coordinates have no stated unit and are taken as longitude and latitude. If they are a drawing's, "
      "give --coordinate-scale.");
  return Coordinates::degrees;
}

std::vector<NodeIndex> place_between_neighbours(std::vector<DraftNode>& nodes, const Network& network,
                                                Coordinates kind) {
  std::vector<std::vector<NodeIndex>> neighbours(nodes.size());
  for (const Link& link : network.links) {
    if (link.from < 0 || link.to < 0) continue;
    neighbours[link.from].push_back(link.to);
    neighbours[link.to].push_back(link.from);
  }
  std::vector<NodeIndex> reached;
  for (NodeIndex node = 0; node < std::ssize(nodes); ++node) {
    if (nodes[node].point) reached.push_back(node);
  }
  const auto given = std::ssize(reached);
  for (std::size_t at = 0; at < reached.size(); ++at) {
    for (const NodeIndex next : neighbours[reached[at]]) {
      if (nodes[next].point) continue;
      nodes[next].point = nodes[reached[at]].point;
      nodes[next].point_estimated = true;
      reached.push_back(next);
    }
  }
  std::vector<NodeIndex> placed(reached.begin() + given, reached.end());
  // A fixed number of rounds keeps the work in proportion. It evens out a chain of a dozen such nodes.
  constexpr int rounds = 200;
  for (int round = 0; round < rounds; ++round) {
    for (const NodeIndex node : placed) {
      Point& point = *nodes[node].point;
      Point sum;
      for (const NodeIndex next : neighbours[node]) {
        sum = {sum.x + step_east(point.x, nodes[next].point->x, kind), sum.y + nodes[next].point->y};
      }
      const auto count = static_cast<double>(neighbours[node].size());
      point = {step_east(0, point.x + sum.x / count, kind), sum.y / count};
    }
  }
  for (const NodeIndex node : placed)
    nodes[node].point = Point{rounded(nodes[node].point->x, 5), rounded(nodes[node].point->y, 5)};
  std::ranges::sort(placed);
  return placed;
}

}  // namespace lightplan::core
