#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "model/settings.hpp"
#include "resources/standing.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// Settles which services share carriers, where the catalogue lets them. Those that the settings give the
/// same rules become one demand, which first takes the spare Gb/s of standing carriers. One that the fibre
/// limits leave short of paths is then split, where that serves more: its parts may take different routes,
/// and some may fit where all do not.
void group_services(Standing& standing, std::vector<Demand>& demands, const Control& control);

/// The grouped demands, with those split that are large for an overloaded link on their shortest routes: some
/// of their services could then stay on it, and the others go round. Nothing where there is no such demand.
[[nodiscard]] std::optional<std::vector<Demand>> in_smaller_parts(const Standing& standing,
                                                                  const std::vector<Demand>& demands,
                                                                  const Control& control);

}  // namespace lightplan::core
