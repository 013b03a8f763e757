#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <vector>

#include "accounting/assessment.hpp"
#include "support/json.hpp"

// Pieces of design.json that the commands' own JSON uses too.

#include "model/services.hpp"

namespace lightplan::core {

/// To nine significant digits, which drops the noise of floating-point sums.
[[nodiscard]] double tidy_figure(double figure);
/// To a ten-thousandth.
[[nodiscard]] double tidy_cost(double cost);
/// The share of a year that is not these minutes. Rounded down to a millionth, so that no claim is flattered.
[[nodiscard]] double availability_percent(double minutes);
/// The centre of carrier `carrier`, from 0, of a run that starts in `first_slot`.
[[nodiscard]] double carrier_thz(const Equipment& equipment, const Mode& mode, int first_slot, int carrier);
/// Of the slots that one carrier takes.
[[nodiscard]] double carrier_ghz(const Equipment& equipment, const Mode& mode);

[[nodiscard]] Json cost_json(const Design& design, const Assessment& assessment);
[[nodiscard]] Json counts_json(const Design& design, const Assessment& assessment);
[[nodiscard]] Json bill_json(const Bill& bill);
[[nodiscard]] Json parts_json(const Parts& parts);
[[nodiscard]] Json by_part_json(const ByPart& figures);
[[nodiscard]] Json shortfall_json(const Shortfall& shortfall);
[[nodiscard]] Json findings_json(const Network& network, const std::vector<Finding>& findings);
[[nodiscard]] Json services_json(const std::vector<Service>& services);
/// A demand's `id`, `from`, `to` and `wavelengths`.
[[nodiscard]] Json demand_heading_json(const Network& network, const Demand& demand);
/// Those, and its `gbps` and `services`.
[[nodiscard]] Json demand_traffic_json(const Problem& problem, DemandIndex demand);
/// Null for nothing.
template <typename Figure>
[[nodiscard]] Json optional_json(const std::optional<Figure>& figure) {
  return figure ? Json(*figure) : Json();
}

/// Its name, basis, reason, links and measured km.
[[nodiscard]] Json risk_group_json(const Network& network, RiskIndex risk);

}  // namespace lightplan::core
