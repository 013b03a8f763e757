#pragma once

#include <optional>
#include <string>

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// The inputs of `gnpy-path-request`.
struct GnpyFiles {
  std::string network;   ///< The lit links, with an amplifier wherever the design has one.
  std::string requests;  ///< One for each transparent segment, held to its route.
  /// The design's own amplifiers, fibre types and modes. Without it, GNPy's library and choices count.
  std::optional<std::string> equipment;
};

/// Throws InputError where no link is lit.
[[nodiscard]] GnpyFiles gnpy_files(const Design& design, const Assessment& assessment);

}  // namespace lightplan::core
