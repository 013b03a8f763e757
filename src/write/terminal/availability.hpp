#pragma once

#include <string>
#include <vector>

#include "accounting/assessment.hpp"
#include "availability/breakdown.hpp"
#include "support/json.hpp"

namespace lightplan::core {

/// Table A.1 for one demand or one set of typed paths.
[[nodiscard]] std::string breakdown_text(const Breakdown& breakdown, const Equipment& equipment,
                                         Formula formula);
[[nodiscard]] Json breakdown_json(const Breakdown& breakdown, Formula formula);

/// With no `chosen` demand, a line for each, the worst first. Else Table A.1 for each one chosen.
[[nodiscard]] std::string availability_text(const Design& design, const Assessment& assessment,
                                            const std::vector<DemandIndex>& chosen, Formula formula);
/// Every figure of the chosen demands, or of all in the network's order.
[[nodiscard]] Json availability_json(const Design& design, const Assessment& assessment,
                                     const std::vector<DemandIndex>& chosen, Formula formula);

}  // namespace lightplan::core
