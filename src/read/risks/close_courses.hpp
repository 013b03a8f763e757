#pragma once

#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "model/network.hpp"
#include "read/risks/space_line.hpp"

// After Iqbal, Trajanovski and Kuipers, "Detection of spatially-close fiber segments in optical networks",
// DRCN 2016.

namespace lightplan::core {

inline constexpr double trench_width_km = 0.05;
/// Two links share a trench if they are close for longer than this.
inline constexpr double shortest_trench_km = 1;
/// Left out around a node that both links end at.
inline constexpr double node_approach_km = 2;
/// Lines that meet for less only cross. They do so at any angle above 12 degrees.
inline constexpr double longest_crossing_km = 0.5;

/// The lower index comes first.
using LinkPair = std::pair<LinkIndex, LinkIndex>;

/// A line of two points is no course.
[[nodiscard]] bool has_course(const Link& link);

struct CloseCourses {
  std::vector<SpaceLine> lines;  ///< By link.
  /// The pairs that share a trench, with the lesser of the km that each has beside the other.
  std::map<LinkPair, double> shared_km;
  /// For each link, where on its line each link of those pairs is beside it.
  std::vector<std::map<LinkIndex, KmRanges>> beside;
  /// Pairs with the same two ends that are close all the way, however short they are.
  std::set<LinkPair> alike;
};

/// Compares the courses of `links`, each of which has one. O(n log n) in their points, and linear in the
/// pairs of segments that are close. Nothing where that is past the limits.
[[nodiscard]] std::optional<CloseCourses> find_close_courses(const Network& network,
                                                             const std::vector<LinkIndex>& links);

}  // namespace lightplan::core
