#pragma once

#include "model/network.hpp"

namespace lightplan::core {

/// On a sphere of the Earth's mean radius.
[[nodiscard]] double great_circle_km(const Place& from, const Place& to);
/// The place at `share` (0 to 1) of the great circle's way.
[[nodiscard]] Place place_between(const Place& from, const Place& to, double share);

}  // namespace lightplan::core
