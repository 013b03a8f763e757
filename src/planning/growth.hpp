#pragma once

#include <vector>

#include "resources/standing.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// Plans the demands around what stands, by the settings of its design, and returns the design with them.
/// They are grouped already, and are all of one year, in which the new fibres are then bought.
[[nodiscard]] Design with_demands(const Standing& standing, const std::vector<Demand>& demands,
                                  const Control& control);

/// The same for services that are not grouped yet.
[[nodiscard]] Design with_services(Standing standing, std::vector<Demand> services, const Control& control);

}  // namespace lightplan::core
