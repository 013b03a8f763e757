#pragma once

#include "planning/outcome.hpp"

namespace lightplan::core {

struct SequentialOptions {
  int candidates = 6;
  std::optional<double> gap;
  bool channels = false;
};

/// The report's method: line designs, then candidate paths, then routes for the opaque design, then
/// regenerators, and again with one more path for each demand above its target.
[[nodiscard]] Outcome plan_sequentially(const ProblemData& data, const SequentialOptions& options);

}  // namespace lightplan::core
