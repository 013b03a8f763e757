#pragma once

#include <optional>

#include "planning/outcome.hpp"

namespace lightplan::core {

struct SequentialOptions {
  std::optional<int> candidates;
  std::optional<double> gap;
  bool channels = false;
  bool reports_progress = true;  ///< Only the caller's thread may.
};

/// One decision after the other, as the report and a careful planner do: line designs, then candidate paths,
/// then routes for the opaque design, then modes and regenerators, and again with one more path for each
/// demand above its target.
[[nodiscard]] Outcome plan_sequentially(const ProblemData& data, const SequentialOptions& options);

/// The path's usage with these carriers, each regeneration as late as it can be. They must cross its lines.
[[nodiscard]] Usage regenerated_late(const ProblemData& data, const std::vector<LitLink>& links,
                                     DemandIndex demand, const Route& route, const Carriers& carriers,
                                     const Claims& claims = {});

/// What its lines and regenerators come to on each demand's shortest set, counted the aggregate way. Nothing
/// where those sets overfill a link.
[[nodiscard]] std::optional<double> cost_on_shortest_routes(const ProblemData& data);

}  // namespace lightplan::core
