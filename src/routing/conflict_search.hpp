#pragma once

#include "routing/route_rules.hpp"

namespace lightplan::core {

struct ConflictResult {
  RouteSet routes;       ///< Empty where none were found.
  bool complete = true;  ///< False where the search gave up, so that better routes may exist.
};

/// Finds `paths` routes within `rules` that share no link, inner node or risk group. Where there are none
/// and `may_share` holds, it finds those that share least; they may then be all the same route.
///
/// The problem is NP-hard. The search routes each path by itself, takes one thing that two of them share,
/// and branches on which of the two must do without. It is exact, and its effort goes to where the paths
/// really collide, however far down the list of short sets the answer is.
[[nodiscard]] ConflictResult resolve_conflicts(const Graph& graph, const RouteRules& rules, int paths,
                                               bool may_share);

}  // namespace lightplan::core
