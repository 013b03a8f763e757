#pragma once

#include <string>

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// The two inputs of `gnpy-path-request`, for use with GNPy's own equipment library.
struct GnpyFiles {
  std::string network;   ///< One fibre pair for each lit link, with an amplifier wherever the design has one.
  std::string requests;  ///< One for each transparent segment, held to its route.
};

/// Throws InputError where no link is lit.
[[nodiscard]] GnpyFiles gnpy_files(const Design& design, const Assessment& assessment);

}  // namespace lightplan::core
