#pragma once

#include <optional>
#include <vector>

#include "planning/joint/solution.hpp"

namespace lightplan::core {

/// The search counts free slots, but not whether they line up from link to link. This puts
/// the demands onto the real spectrum one at a time, the widest first, each with the set, modes and further
/// regenerators that cost least there. The fibres of `lit_ahead` are there for them to use. It gives up where
/// a demand finds no room, or where there are so many that a choice for one at a time would be slow and poor.
[[nodiscard]] std::optional<Plan> inserted_plan(const ProblemData& data,
                                                const std::vector<CandidatePool>& pools,
                                                const Solution& solution, const Plan* lit_ahead);

}  // namespace lightplan::core
