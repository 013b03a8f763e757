#pragma once

#include <optional>
#include <string>

#include "model/design.hpp"
#include "planning/problem_data.hpp"

namespace lightplan::core {

/// Adds an offer between every two nodes that no link joins. Throws InputError where nodes lack coordinates,
/// or are too many.
void add_all_pair_leases(Problem& problem);

[[nodiscard]] bool all_pairs_would_add_offers(const Network& network);

/// Takes the generated offers that stayed dark out of the design.
void drop_dark_leases(Design& design);

/// Names the one offer that takes the most expected loss off the demands that owned links cannot protect.
[[nodiscard]] std::optional<std::string> lease_advice(const ProblemData& data, const Plan& plan);

}  // namespace lightplan::core
