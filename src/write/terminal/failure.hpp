#pragma once

#include <string>
#include <vector>

#include "availability/failure.hpp"
#include "support/json.hpp"

namespace lightplan::core {

[[nodiscard]] std::string hits_text(const Problem& problem, const Failure& failure,
                                    const std::vector<Hit>& hits);
[[nodiscard]] Json hits_json(const Problem& problem, const Failure& failure, const std::vector<Hit>& hits);

/// The `top` failures of each ranking.
[[nodiscard]] std::string study_text(const Design& design, const FailureStudy& study, int top);
/// Every single failure, and the `top` pairs of each ranking.
[[nodiscard]] Json study_json(const Design& design, const FailureStudy& study, int top);

}  // namespace lightplan::core
