#pragma once

#include "model/problem.hpp"
#include "routing/graph.hpp"

namespace lightplan::core {

/// Where one demand's paths may run.
struct RouteRules {
  NodeIndex from = 0;
  NodeIndex to = 0;
  Weights km;  ///< `infinite` on the links that it may not use.
  double most_km = infinite;

  /// `weights`, infinite where these rules are.
  [[nodiscard]] Weights restrict(Weights weights) const;
  /// Whether the routes are open, short enough, free of loops and distinct, and share no more than
  /// `may_share`.
  [[nodiscard]] bool allow(const Network& network, const RouteSet& routes, const Overlap& may_share) const;
};

/// The wavelengths that a link can hold.
[[nodiscard]] int capacity_of(const Link& link, const Equipment& equipment);

/// `km` with the demand's avoided nodes and links infinite, and those too small for it.
[[nodiscard]] RouteRules rules_of(const Graph& graph, const Equipment& equipment, const Demand& demand,
                                  Weights km);

}  // namespace lightplan::core
