#pragma once

#include <optional>

#include "model/settings.hpp"
#include "routing/disjoint_sets.hpp"
#include "routing/route_rules.hpp"

namespace lightplan::core {

/// The best protection that a network can give a demand, with routes that show it.
struct Protection {
  RouteSet routes;
  Overlap shared;
  bool proven = true;  ///< False where a search gave up, so that better protection may exist.

  /// What these routes give a demand that starts at `from`.
  [[nodiscard]] static Protection of(const Network& network, NodeIndex from, RouteSet routes,
                                     bool proven = true);

  [[nodiscard]] int paths() const { return static_cast<int>(routes.size()); }
  [[nodiscard]] bool is_full(int wanted) const { return paths() >= wanted && shared.empty(); }
  [[nodiscard]] bool better_than(const Protection& other) const {
    return paths() != other.paths() ? paths() > other.paths() : shared.less_than(other.shared);
  }
};

/// Exactly `paths` routes that share nothing, or no routes.
[[nodiscard]] Protection full_protection(const Graph& graph, const RouteRules& rules, int paths);

/// As many disjoint routes as there are, up to `paths`. Failing two, the pair that shares least; failing
/// that, the only route; failing that, none.
[[nodiscard]] Protection best_protection(const Graph& graph, const RouteRules& rules, int paths);

/// The links, nodes and risk groups that every open route depends on. `route` is any one of them.
[[nodiscard]] Overlap unavoidable(const Graph& graph, const RouteRules& rules, const Route& route);

/// The part of an overlap that every open route depends on. Another pair may have the rest elsewhere.
[[nodiscard]] Overlap unavoidable_part(const Graph& graph, const RouteRules& rules, Overlap needed);

/// Up to `count` sets that protect as well as `protection` does, lightest first, and never none.
/// Each set's routes are sorted.
[[nodiscard]] std::vector<RouteSet> lightest_sets(const Graph& graph, const RouteRules& rules,
                                                  const Protection& protection, const Weights& weights,
                                                  int count, PathGenerator generator = PathGenerator::flow);

}  // namespace lightplan::core
