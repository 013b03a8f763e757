#pragma once

#include <vector>

#include "planning/fibre_limits.hpp"

namespace lightplan::core {

/// The mix of all the candidates and their parts that misses the least service within the fibre limits, by
/// an integer program for each rank of path in turn. It is no worse than `chosen`, which must keep the
/// limits.
[[nodiscard]] std::vector<RouteSet> best_served_mix(const ProblemData& data,
                                                    const std::vector<Candidates>& candidates,
                                                    std::vector<RouteSet> chosen);

}  // namespace lightplan::core
