#pragma once

#include <vector>

#include "spectrum/negotiation.hpp"

namespace lightplan::core {

/// Gives every carrier of a plan with aggregate fibres its fibres and slots, and replaces the new fibres with
/// those that are used. `isolation` is by demand. Where `max_fibres` leaves no other way, a path gets a
/// regenerator at a node to change channel there.
///
/// Returns the links whose load fits their `max_fibres` in slots, but for which it found no way to fit whole
/// carriers. The plan is then of no use. There are none where each load is within `sure_capacity_of`, and
/// nothing stands or is reserved.
[[nodiscard]] std::vector<LinkIndex> add_channel_plan(const Problem& problem, const Settings& settings,
                                                      const std::vector<StandingLink>& standing,
                                                      const std::vector<Isolation>& isolation,
                                                      SpectrumOptions options, const Control& control,
                                                      Plan& plan);

/// The blocks of a path that is `before` and then `after`. Both have the same carriers in all.
[[nodiscard]] std::vector<Block> joined_blocks(std::vector<Block> before, std::vector<Block> after,
                                               int carrier_slots);

}  // namespace lightplan::core
