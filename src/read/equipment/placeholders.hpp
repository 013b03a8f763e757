#pragma once

#include <string>
#include <vector>

#include "model/equipment.hpp"

namespace lightplan::core {

/// What a transponder costs for want of a quote: as much as the catalogue's own that is nearest in its
/// highest baud rate.
[[nodiscard]] double placeholder_price(const Transponder& transponder,
                                       const std::vector<TransponderMode>& modes);

/// The parts whose price is still Lightplan's and not the user's, such as `amplifier` and `ZR+ transponder`.
/// Prices that default to 0 are not listed.
[[nodiscard]] std::vector<std::string> parts_at_default_prices(const Equipment& equipment);

}  // namespace lightplan::core
