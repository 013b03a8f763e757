#pragma once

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

[[nodiscard]] RequiredService required_service(const ProblemData& data, const Outcome& outcome,
                                               DemandIndex demand);

/// What every design that gives a demand that service has: `copies` sets, each as `request` has it.
struct RequiredSets {
  SetRequest request;
  int copies = 0;
};

/// Where two paths overlap in more than every route must, another design might overlap elsewhere, so they may
/// share anything of that kind. If that is links, each path is a set of its own.
[[nodiscard]] RequiredSets required_sets(const ProblemData& data, DemandIndex demand, const RouteRules& rules,
                                         const RequiredService& service);

/// At most the weight of the lightest set, which is infinite where there is none.
[[nodiscard]] double lightest_weight(const Graph& graph, const Weights& weights, const SetRequest& request);

}  // namespace lightplan::core
