#pragma once

#include <vector>

#include "model/design.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// How far a demand is spared the amplifiers of further fibres, which could cost it its target.
enum class Isolation { none, keep_together, own_fibres };

/// Gives every wavelength of a plan with aggregate fibres its fibres and channels, and replaces the fibres
/// with those that are used. `isolation` is by demand. A lower `range_price` (see SpectrumOptions) saves
/// fibres, and splits paths into more blocks. Where `max_fibres` leaves no other way, a path gets a
/// regenerator at a node to change channel there.
void add_channel_plan(const Problem& problem, const Settings& settings,
                      const std::vector<Isolation>& isolation, float range_price, const Control& control,
                      Plan& plan);

}  // namespace lightplan::core
