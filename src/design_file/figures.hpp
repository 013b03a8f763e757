#pragma once

#include "accounting/assessment.hpp"
#include "support/json.hpp"

// Pieces of design.json that the commands' own JSON uses too.

namespace lightplan::core {

/// To nine significant digits, which drops the noise of floating-point sums.
[[nodiscard]] double tidy_figure(double figure);
/// To a ten-thousandth.
[[nodiscard]] double tidy_cost(double cost);

[[nodiscard]] Json cost_json(const Design& design, const Assessment& assessment);
[[nodiscard]] Json counts_json(const Design& design, const Assessment& assessment);
[[nodiscard]] Json bill_json(const Bill& bill);
[[nodiscard]] Json parts_json(const Parts& parts);
[[nodiscard]] Json by_part_json(const ByPart& figures);
[[nodiscard]] Json shortfall_json(const Shortfall& shortfall);
/// A demand's `id`, `from`, `to` and `wavelengths`.
[[nodiscard]] Json demand_heading_json(const Network& network, const Demand& demand);
/// Null for nothing.
[[nodiscard]] Json optional_json(const std::optional<double>& figure);

}  // namespace lightplan::core
