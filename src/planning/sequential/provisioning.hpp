#pragma once

#include <vector>

#include "planning/fibre_limits.hpp"

namespace lightplan::core {

struct Provisioning {
  std::vector<RouteSet> routes;  ///< By demand.
  bool within_gap = true;
};

/// The report's routing and provisioning model (equations 6 and 7): one set for each demand, and each link's
/// fibres, at the least opaque cost. `start` holds one of each demand's sets, and keeps the fibre limits.

/// Without a `gap` the solver aims for the report's 5%, with a bounded effort.
[[nodiscard]] Provisioning provision(const ProblemData& data, const std::vector<Candidates>& candidates,
                                     std::vector<RouteSet> start, std::optional<double> gap);

}  // namespace lightplan::core
