#pragma once

#include <vector>

#include "read/risks/close_courses.hpp"

namespace lightplan::core {

/// Links of which every two are close along the same stretches.
struct Trench {
  std::vector<LinkIndex> links;  ///< Rising.
  double km = 0;
  std::vector<Polyline> courses;
};

/// Divides what the pairs share among trenches, those of the most links first. Two links are in a trench
/// together just if they are in `shared_km`, and the km of those trenches add up to that figure, but for
/// slivers where a further link comes or goes. The result is in the order of the links.
[[nodiscard]] std::vector<Trench> trenches_of(const CloseCourses& close);

}  // namespace lightplan::core
