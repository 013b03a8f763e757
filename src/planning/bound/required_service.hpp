#pragma once

#include <optional>
#include <vector>

#include "planning/outcome.hpp"
#include "routing/disjoint_sets.hpp"

namespace lightplan::core {

/// The service that the bound holds a demand to: no more than a given design gives it.
struct RequiredService {
  int paths = 0;
  bool leases = false;
  Overlap overlap;
  bool operator==(const RequiredService&) const = default;
};

/// `in_haste` it asks for no path that was added for a target.
[[nodiscard]] RequiredService required_service(const ProblemData& data, const Outcome& outcome,
                                               DemandIndex demand, bool in_haste);

/// What every design that gives a demand that service has.
struct RequiredSet {
  SetRequest request;
  std::optional<Overlap> most_overlap;  ///< Where the request allows more than the service does.
};

/// Where two paths overlap in more than every route must, another design might overlap as little elsewhere.
[[nodiscard]] RequiredSet required_set(const ProblemData& data, const RouteRules& rules,
                                       const RequiredService& service);

/// At most the weight of the lightest set, which is infinite where there is none.
[[nodiscard]] double lightest_weight(const Graph& graph, const Weights& weights, const SetRequest& request);

}  // namespace lightplan::core
