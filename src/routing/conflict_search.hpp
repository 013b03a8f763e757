#pragma once

#include "routing/route_rules.hpp"

namespace lightplan::core {

// Both problems are NP-hard. The search routes each path by itself, takes one thing that two of them have in
// common, and branches on which of the two must do without. It is exact, and its effort goes to where the
// paths really collide, however far down the list of short sets the answer is.

struct ConflictResult {
  RouteSet routes;       ///< Empty where none were found.
  bool complete = true;  ///< False where the search gave up, so that better routes may exist.
};

/// Finds `paths` routes within `rules` that share no link, inner node or risk group. Where there are none
/// and `may_overlap` holds, it finds those that overlap least; they may then be all the same route.
[[nodiscard]] ConflictResult resolve_conflicts(const Graph& graph, const RouteRules& rules, int paths,
                                               bool may_overlap);

/// The lightest set that overlaps no more than the `known` one does, in whatever it overlaps. It gives up
/// soon, and then returns the lightest that it saw.
[[nodiscard]] RouteSet lightest_set_like(const Graph& graph, const RouteRules& rules, const Weights& weights,
                                         const RouteSet& known);

}  // namespace lightplan::core
