#pragma once

#include <cstdint>

#include "planning/joint/line_options.hpp"
#include "planning/joint/solution.hpp"
#include "support/random.hpp"

namespace lightplan::core {

struct Schedule {
  /// Temperatures, as shares of what one move typically changes.
  double first_temperature = 0;
  double last_temperature = 0;
  std::int64_t work = 0;
};

/// Simulated annealing over routes, lines and regenerators, and then a plain descent. A move never gives up
/// a target that is met. Returns the best solution that it kept, which is never worse than `start`.
[[nodiscard]] Solution anneal(const ProblemData& data, const std::vector<CandidatePool>& pools,
                              const LineOptions& options, const Solution& start, const Schedule& schedule,
                              Random random);

}  // namespace lightplan::core
