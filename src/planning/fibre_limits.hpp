#pragma once

#include <vector>

#include "planning/problem_data.hpp"

namespace lightplan::core {

/// The routes that a demand would like.
struct Candidates {
  ProtectionGoal goal;
  std::vector<RouteSet> sets;  ///< Its favourite first. None where it has no path.
};

/// Routes for every demand that keep each link within its `max_fibres`. Demands first move around the full
/// links, and the detours that they try are added to their candidates. Where that is not enough, some get
/// fewer paths, in the order of service.hpp, and none of those could have more in the room that is left.
[[nodiscard]] std::vector<RouteSet> fit_fibre_limits(const ProblemData& data,
                                                     std::vector<Candidates>& candidates);

/// Gives each demand that has fewer paths than its goal as many as fit beside the others' routes.
/// Returns the demands that gained.
std::vector<DemandIndex> fill_free_room(const ProblemData& data, std::vector<Candidates> candidates,
                                        std::vector<RouteSet>& routes);

}  // namespace lightplan::core
