#pragma once

#include <vector>

#include "planning/bound/required_service.hpp"
#include "planning/relaxation/linear_prices.hpp"

namespace lightplan::core {

/// A set of paths that every design must have.
struct ChargedSet {
  DemandIndex demand = 0;
  bool leases = false;
  RequiredSet required;
  RouteSet example;  ///< One that a design has.
};

/// What the plan's lit links cost at the least, beyond the linear price of their loads.
[[nodiscard]] double unpaid_fixed_charges(const ProblemData& data, const Plan& plan);

/// A lower bound that charges each lit link its fee, its hut space and a whole fibre, however little it
/// carries. It is 0 where the network is too large for `work`.
///
/// A Lagrange multiplier for each set and link is a toll that the set pays to use the link. A link's tolls
/// sum to at most those charges, and the share of a fibre that they pay for comes off the price of its slots.
/// So no design pays more here than it really does, and each set's cheapest routes, found exactly, sum to a
/// bound. A subgradient method looks for good tolls on the routes seen so far.
[[nodiscard]] double bound_with_fixed_charges(const ProblemData& data, const LinearPrices& linear,
                                              const std::vector<ChargedSet>& sets, double best_cost,
                                              double work);

}  // namespace lightplan::core
