#pragma once

#include <vector>

#include "model/design.hpp"
#include "optics/line.hpp"

namespace lightplan::core {

/// What converts the signal where a segment ends.
enum class Conversion { path_end, regenerators, terminals };

/// One segment of a path: a stretch with no O/E/O conversion.
struct Lightpath {
  Site from;
  Site to;
  Conversion conversion = Conversion::path_end;  ///< At `to`.
  int first_hop = 0;                             ///< A hop is a position in the path's links.
  int last_hop = 0;
  int spans = 0;
  double km = 0;
  Impairment impairment;
  Margins margins;  ///< Filled in by the accounts.
};

/// The part of a segment that lies on one link.
struct TraceLeg {
  int hop = 0;
  int segment = 0;
  int first_span = 0;  ///< Spans [first_span, end_span) of the link's line, whichever way the path runs.
  int end_span = 0;
};

/// A path, followed from the demand's `from` node.
struct Trace {
  std::vector<NodeIndex> nodes;  ///< Both ends too, so hop h runs from nodes[h] to nodes[h + 1].
  std::vector<Lightpath> lightpaths;
  std::vector<TraceLeg> legs;
};

/// The huts that the plan amplifies, and those of them at which a path is regenerated.
[[nodiscard]] std::vector<LineSites> line_sites_of(const Plan& plan);
/// Every link's line design, as the plan has it.
[[nodiscard]] std::vector<Line> lines_of(const Design& design);

/// Whether a path has terminals between these two links: at any opaque node, and at a change of owner.
[[nodiscard]] inline bool terminates_between(bool leased_before, bool leased_after,
                                             Architecture architecture) {
  return architecture == Architecture::opaque || leased_before != leased_after;
}

/// The path must be a walk from `from`. Entries of `regenerate_at` that cannot take effect are passed over.
[[nodiscard]] Trace trace_path(const Design& design, const std::vector<Line>& lines, NodeIndex from,
                               const Path& path);

}  // namespace lightplan::core
