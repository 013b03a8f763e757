#pragma once

#include "model/problem.hpp"
#include "model/settings.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// Settles which services share carriers, where the catalogue lets them. Those that the settings give the
/// same rules become one demand. One that the fibre limits leave short of paths is then split, where that
/// serves more: its parts may take different routes, and some may fit where all do not.
void group_services(Problem& problem, const Settings& settings, const Control& control);

}  // namespace lightplan::core
