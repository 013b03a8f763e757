#pragma once

#include "planning/joint/chain.hpp"

namespace lightplan::core {

// Each move draws one change at random, and keeps it or takes it back. The chain must serve some demand.

/// Moves one demand to another of its sets.
void reroute(Chain& chain);
/// Takes a few demands off one link, sends the first another way, and the others their cheapest way.
void regroup(Chain& chain);
/// Moves as many demands off a link as fill its last fibre, which no single move could pay for.
void darken(Chain& chain);
/// Changes one link's line. At times a second link of the same path changes with it, or the path is new, as
/// a regenerator may go only when both happen.
void change_line(Chain& chain);
/// Gives one path another mode, which may leave room for others or meet a target for less.
void change_mode(Chain& chain);

}  // namespace lightplan::core
