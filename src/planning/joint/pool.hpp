#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "planning/problem_data.hpp"

namespace lightplan::core {

/// What a demand's downtime is counted with, beyond what the search knows.
struct Allowance {
  int fibres = 0;           ///< On each link, as a channel plan may spread the demand over more.
  double rival_hazard = 0;  ///< Of those with which its restoration path cannot help sharing.
};

/// The sets of routes that the search may give one demand.
class CandidatePool {
 public:
  CandidatePool() = default;
  /// With no sets yet. `data` must outlive it.
  CandidatePool(const ProblemData& data, DemandIndex demand, ProtectionGoal first_goal,
                std::optional<double> target)
      : goal(std::move(first_goal)), target_minutes(target), data_(&data), demand_(demand) {}

  std::vector<RouteSet> sets;  ///< Each `in_roles`. None where the demand has no path.
  ProtectionGoal goal;         ///< What the first set was made for.
  /// Nothing where there is no target, or no room for the demand's paths.
  std::optional<double> target_minutes;
  bool is_hopeless = false;  ///< No set comes near the target, so it holds only the most reliable.
  Allowance allowance;
  bool may_overlap = false;  ///< With a target: whether the routes of some set have anything in common.

  [[nodiscard]] bool misses_target(double minutes) const {
    // The search leaves a sliver of the target free, so that rounding never decides whether it is met.
    return minutes > *target_minutes * (1 - 1e-9);
  }

  /// Returns the set's index.
  int add(RouteSet routes) {
    routes = data_->in_roles(demand_, std::move(routes));
    const auto known = std::ranges::find(sets, routes) - sets.begin();
    if (known < std::ssize(sets)) return static_cast<int>(known);
    may_overlap = may_overlap || (target_minutes && routes.size() == 2 &&
                                  !overlap_of(data_->network, data_->start_of(demand_), routes).empty());
    sets.push_back(std::move(routes));
    return static_cast<int>(known);
  }

 private:
  const ProblemData* data_ = nullptr;
  DemandIndex demand_ = 0;
};

}  // namespace lightplan::core
