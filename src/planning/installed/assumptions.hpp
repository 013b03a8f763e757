#pragma once

#include <string>
#include <vector>

#include "model/design.hpp"
#include "support/control.hpp"

namespace lightplan::core {

// The steps of `standing_design`, in their order. The design has the installed demands alone.

/// Gives each of their known paths a route, and lights the links on it. A path that can have none is dropped.
void assume_routes(Design& design);
/// Makes paths of the known ones, with their modes, carriers and regenerators, and the channels that are
/// known.
void assume_modes(Design& design, const Control& control);
/// Gives every carrier its fibres and channels, or without a channel plan every link enough fibres.
void assume_channels(Design& design, const Control& control);

/// Says that `what` is assumed for the demands, and marks them.
void note_assumed(Design& design, std::vector<DemandIndex> demands, std::string_view what);

}  // namespace lightplan::core
