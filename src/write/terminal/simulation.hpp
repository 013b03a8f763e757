#pragma once

#include <string>

#include "accounting/assessment.hpp"
#include "availability/simulation.hpp"
#include "support/json.hpp"

namespace lightplan::core {

/// A line for each demand, the worst first, with the formula's figure beside the simulated one.
[[nodiscard]] std::string simulation_text(const Design& design, const Assessment& assessment,
                                          const Simulation& simulation);
/// In the network's order.
[[nodiscard]] Json simulation_json(const Design& design, const Assessment& assessment,
                                   const Simulation& simulation);

}  // namespace lightplan::core
