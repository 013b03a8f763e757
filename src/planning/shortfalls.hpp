#pragma once

#include <string>
#include <vector>

#include "planning/outcome.hpp"

namespace lightplan::core {

/// Writes each demand's shortfalls, with cause and remedy, into the plan. Returns the warnings about links:
/// those that cannot be lit, and those that are short of fibre.
[[nodiscard]] std::vector<std::string> explain_shortfalls(const ProblemData& data, Outcome& outcome);

}  // namespace lightplan::core
