#pragma once

#include <vector>

#include "model/design.hpp"
#include "support/control.hpp"

namespace lightplan::core {

struct StandingAndNew {
  Design standing;
  std::vector<Demand> services;  ///< Those that are left to plan.
};

/// The design of what is installed. What the input leaves open of a path is assumed, and said. The design
/// takes the problem's warnings over, and the settings in so far as they fit what stands; else it throws
/// InputError.
[[nodiscard]] StandingAndNew standing_design(Problem problem, Settings settings, const Control& control);

}  // namespace lightplan::core
