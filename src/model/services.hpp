#pragma once

#include <vector>

#include "model/equipment.hpp"
#include "model/settings.hpp"

namespace lightplan::core {

/// A count of wavelengths that holds `exact`, which may be a hair too large from rounding. At least 1.
[[nodiscard]] double rounded_up_wavelengths(double exact);

/// Gives the demand these services, and the wavelengths that they come to.
void set_services(Demand& demand, std::vector<Service> services, const Equipment& equipment);

/// Makes one demand of all that have the same ends and rules, and so share carriers. It has the first one's
/// id and place. With `settings`, a rule that is left open counts as what they make it.
void merge_like_demands(std::vector<Demand>& demands, const Equipment& equipment,
                        const Settings* settings = nullptr);

}  // namespace lightplan::core
