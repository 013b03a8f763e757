#pragma once

#include <cstdint>
#include <vector>

#include "spectrum/carrier_groups.hpp"
#include "support/control.hpp"

namespace lightplan::core {

struct SpectrumOptions {
  /// How many overbooked channels a group accepts before it splits into one more range.
  float range_price = 0;
  std::uint64_t seed = 0;
};

/// Gives every group its channels, so that few links need more than the plan's aggregate fibres, few huts
/// need more opened fibres than their load fills, and groups stay in few ranges. Which fibre carries a
/// channel is left open: a link can hold a channel as often as it has fibres that are wide enough. A link's
/// `max_fibres` is kept if possible. It always is where all its groups have one leg.
void choose_channels(const Problem& problem, const Plan& plan, std::vector<CarrierGroup>& groups,
                     const SpectrumOptions& options, const Control& control);

/// The cheapest fibres, largest first, that hold channel c `uses[c]` times.
[[nodiscard]] std::vector<int> fibres_holding(const std::vector<int>& uses, const Equipment& equipment);

}  // namespace lightplan::core
