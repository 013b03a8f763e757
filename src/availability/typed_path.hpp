#pragma once

#include <string>
#include <vector>

#include "availability/breakdown.hpp"

namespace lightplan::core {

/// Reads paths such as
/// `km=2000,amplifiers=18/19,muxes=6,oxcs=1,regenerators=40,terminals=80,wavelengths=30/40`. A count that is
/// not K/M takes the equipment's tolerance. Throws InputError with every fault.
[[nodiscard]] std::vector<Series> parse_typed_paths(const std::vector<std::string>& texts,
                                                    const Equipment& equipment);

}  // namespace lightplan::core
