#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/draft.hpp"

namespace lightplan::core {

inline constexpr std::string_view gnpy_modes_unkept =
    "The transceivers, modes, spacings and powers that services name are not kept: the design chooses its "
    "own.";

struct GnpyService {
  DraftDemand demand;                      ///< What it passes and avoids has GNPy's names.
  std::vector<std::string> disjoint_from;  ///< Other services' ids.
  bool both_ways = false;
};

/// Services that are disjoint between the same ends become one protected demand, and so do a one-way service
/// and one that runs the other way. Each gets the larger size. `network` is tidied.
[[nodiscard]] std::vector<DraftDemand> services_as_demands(std::vector<GnpyService> services,
                                                           const Draft& network, Findings& findings);

}  // namespace lightplan::core
