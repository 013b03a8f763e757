#pragma once

#include <string>
#include <vector>

#include "accounting/assessment.hpp"
#include "support/json.hpp"

namespace lightplan::core {

/// The ids of each risk group's links.
[[nodiscard]] std::vector<std::vector<std::string>> links_by_risk(const Network& network);
/// For each risk group, the ids of the demands of which one cut there takes more than one path.
[[nodiscard]] std::vector<std::vector<std::string>> endangered_by_risk(const Network& network,
                                                                       const Assessment& assessment);

/// A list, which may be empty.
[[nodiscard]] Json assumed_risk_groups_json(const Network& network);

/// What the input gives to tell that two links are apart: `2 stated risk groups and the drawn courses of 9 of
/// 15 links`.
[[nodiscard]] std::string protection_basis_text(const Network& network);
[[nodiscard]] Json protection_basis_json(const Network& network);

}  // namespace lightplan::core
