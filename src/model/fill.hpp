#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/equipment.hpp"

namespace lightplan::core {

/// The channels of a fibre of this size that the highest fill lets a design use.
[[nodiscard]] inline int usable_channels(int size, const Equipment& equipment) {
  // The slack keeps 0.29 x 100 from rounding down to 28.
  return static_cast<int>(std::floor(size * equipment.highest_fill + 1e-9));
}

/// The same, less the `reserved` ones, which rise.
[[nodiscard]] inline int unreserved_channels(int size, const std::vector<int>& reserved,
                                             const Equipment& equipment) {
  const int usable = usable_channels(size, equipment);
  return usable - static_cast<int>(std::ranges::upper_bound(reserved, usable) - reserved.begin());
}

/// The usable channels of the largest size.
[[nodiscard]] inline int fibre_slots(const Equipment& equipment) {
  return usable_channels(equipment.largest_size(), equipment);
}

/// The fibres that a path of this many slots is taken to ride on each link, where there is no channel plan.
[[nodiscard]] inline int fibres_for_slots(int slots, const Equipment& equipment) {
  return (slots - 1) / fibre_slots(equipment) + 1;
}

}  // namespace lightplan::core
