#pragma once

#include <vector>

#include "read/formats/maps/line_graph.hpp"
#include "read/routes/found_courses.hpp"

namespace lightplan::core {

/// A line of the file, or a part of one.
struct SpareLine {
  int source = 0;
  LooseLine line;
};

/// Gives the links that lack a course the lines that run between their nodes. Returns what is left of
/// `lines`.
[[nodiscard]] std::vector<SpareLine> match_by_ends(std::vector<SpareLine> lines, FoundCourses& found,
                                                   MapEffort& effort, Remarks& remarks);

}  // namespace lightplan::core
