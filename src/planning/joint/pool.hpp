#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "planning/problem_data.hpp"

namespace lightplan::core {

/// The sets of routes that the search may give one demand.
struct CandidatePool {
  std::vector<RouteSet> sets;  ///< Each with its routes sorted. None where the demand has no path.
  ProtectionGoal goal;         ///< What the first set was made for.
  /// Nothing where there is no target, or no room for the demand's paths.
  std::optional<double> target_minutes;
  bool is_hopeless = false;  ///< No set comes near the target, so it holds only the most reliable.
  int spare_fibres = 0;      ///< Allowed for on each link, as a channel plan may spread the demand over more.

  /// Returns the set's index.
  int add(RouteSet routes) {
    std::ranges::sort(routes);
    const auto known = std::ranges::find(sets, routes) - sets.begin();
    if (known == std::ssize(sets)) sets.push_back(std::move(routes));
    return static_cast<int>(known);
  }
};

}  // namespace lightplan::core
