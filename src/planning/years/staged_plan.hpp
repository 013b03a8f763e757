#pragma once

#include <vector>

#include "resources/standing.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// Adds the services year by year, for the least present value. It takes the best of planning each year alone
/// and of plans that look ahead to a design for the last year. A service with no year comes in the first.
[[nodiscard]] Design staged_plan(Standing standing, std::vector<Demand> services, const Control& control);

}  // namespace lightplan::core
