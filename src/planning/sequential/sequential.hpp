#pragma once

#include <optional>

#include "planning/outcome.hpp"

namespace lightplan::core {

struct SequentialOptions {
  std::optional<int> candidates;
  std::optional<double> gap;
  bool channels = false;
};

/// One decision after the other, as the report and a careful planner do: line designs, then candidate paths,
/// then routes for the opaque design, then modes and regenerators, and again with one more path for each
/// demand above its target.
[[nodiscard]] Outcome plan_sequentially(const ProblemData& data, const SequentialOptions& options);

}  // namespace lightplan::core
