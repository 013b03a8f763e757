#pragma once

#include <optional>

#include "planning/outcome.hpp"

namespace lightplan::core {

struct JointResult {
  Outcome outcome;
  double lower_bound = 0;
};

/// Chooses lines, routes, modes and regenerators together, from nothing or from a valid plan `start`, than
/// which the result is never worse. The result depends on the seed, never on the threads,
/// unless the control stops the search.
[[nodiscard]] JointResult plan_jointly(const ProblemData& data,
                                       const std::optional<Plan>& start = std::nullopt);

/// The joint method's bound, for a plan that was made otherwise.
[[nodiscard]] double lower_bound_for(const ProblemData& data, const Outcome& outcome);

}  // namespace lightplan::core
