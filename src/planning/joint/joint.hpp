#pragma once

#include "planning/outcome.hpp"

namespace lightplan::core {

struct JointResult {
  Outcome outcome;
  double lower_bound = 0;
};

/// Chooses lines, routes and regenerators together. The result depends on the seed, never on the threads,
/// unless the control stops the search.
[[nodiscard]] JointResult plan_jointly(const ProblemData& data);

}  // namespace lightplan::core
