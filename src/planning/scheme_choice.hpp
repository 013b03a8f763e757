#pragma once

#include <functional>
#include <vector>

#include "resources/standing.hpp"
#include "support/control.hpp"

namespace lightplan::core {

using ServicePlanner = std::function<Design(Standing, std::vector<Demand>, const Control&)>;

/// Gives each service that asks for the cheapest protection a scheme, and returns what `plan` makes of them.
/// It plans with each one scheme for all, learns from those designs the least that meets each target, and
/// plans with that mix. The best of all counts, so it is never dearer than one scheme for all.
[[nodiscard]] Design with_cheapest_schemes(Standing standing, std::vector<Demand> services,
                                           const Control& control, const ServicePlanner& plan);

}  // namespace lightplan::core
