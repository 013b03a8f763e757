#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "planning/joint/pool.hpp"

namespace lightplan::core {

/// Routing and spectrum assignment in one, for the paths of a plan. It seeks to do without the regenerators
/// that only change channel, and without the fibres beyond the aggregate count. `links` has the plan's lines,
/// and some for its dark links.
///
/// One search starts from the plan, with its channels if it has any, and one by best fit, the longest first.
/// A path that finds no room takes the route and slots where it ejects the least worth, and gains in worth
/// itself, so that the hard ones end up first and the easy ones make way (guided ejection search: Nagata and
/// Bräysy, 2009). Once they are worth more than a detour, a regenerator or a fibre, those are bought. Each
/// later cycle tries to do without some of them.
///
/// Nothing where the network is too large for `work`. No demand may ask for restoration.
[[nodiscard]] std::optional<Plan> packed_by_ejection(const ProblemData& data,
                                                     const std::vector<CandidatePool>& pools,
                                                     const std::vector<LitLink>& links, const Plan& plan,
                                                     double work, std::uint64_t stream);

}  // namespace lightplan::core
