#pragma once

#include "read/draft.hpp"

namespace lightplan::core {

/// Decides whether the nodes' points are degrees or lie on a plane, from what the file says, their range and
/// the links' lengths. Where it is in doubt, they are not degrees.
[[nodiscard]] Coordinates judge_coordinates(const Draft& draft, const Network& network, Reading& reading);

/// Puts each node without a point at the mean of its neighbours, where its part of the network has any point.
/// Returns those nodes.
std::vector<NodeIndex> place_between_neighbours(std::vector<DraftNode>& nodes, const Network& network,
                                                Coordinates kind);

/// Links' lengths over their straight lines, which show whether lengths and degrees belong together.
class Detours {
 public:
  void add(double km, const Point& from, const Point& to);
  [[nodiscard]] std::optional<double> median();

 private:
  std::vector<double> ratios_;
};

[[nodiscard]] inline bool is_likely_detour(double ratio) { return ratio >= 0.7 && ratio <= 3; }

[[nodiscard]] inline bool could_be_degrees(const Point& point) {
  return valid::latitude.holds(point.y) && valid::longitude.holds(point.x);
}

[[nodiscard]] inline Place as_place(const Point& point) { return {point.y, point.x}; }

}  // namespace lightplan::core
