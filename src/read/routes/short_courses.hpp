#pragma once

#include <optional>
#include <vector>

#include "read/draft.hpp"

// A last mile that two cables share is often drawn once, or not at all.
namespace lightplan::core {

/// By node: where its lines should end, if that is known.
using Anchors = std::vector<std::optional<Place>>;

[[nodiscard]] Anchors stated_places(const Network& network);

struct FollowedLine {
  LinkIndex link = 0;
  int line = 0;  ///< Among the spare ones.
};

/// Continues each course that stops short of a node along the course or the spare line that it ends on, where
/// that leads there. With `is_from_map`, those that then stop at one point go straight on together. Warns of
/// the gaps that stay. O(points), and a search of the lines for each end that is short.
std::vector<FollowedLine> continue_courses(Network& network, const Anchors& anchors,
                                           const std::vector<Polyline>& spare_lines, bool is_from_map,
                                           const Origin& origin, Findings& findings);

/// Whether the link has a course that stops short of one of its nodes.
[[nodiscard]] bool has_short_course(const Network& network, const Link& link);

}  // namespace lightplan::core
