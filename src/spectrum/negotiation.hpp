#pragma once

#include <cstdint>

#include "spectrum/carrier_groups.hpp"
#include "support/control.hpp"

namespace lightplan::core {

struct SpectrumOptions {
  /// How many overbooked slots a group accepts before it splits into one more range. A lower price saves
  /// fibres, and splits paths into more blocks.
  float range_price = 6;
  /// Each group in turn takes the lowest free slots, and moves again only to keep a fibre limit.
  bool first_fit = false;
  /// With wide carriers, which take long to fall into place: how many times the usual time they may have, or
  /// 0 for no more than narrow ones.
  int patience = 1;
};

/// Gives every group its slots, so that few links need more than their aggregate fibres, few huts need more
/// opened fibres than their load fills, and groups stay in few ranges. Which fibre carries a slot is left
/// open: a link can hold a slot as often as it has fibres that are wide enough. A link's limit is kept if
/// possible. It always is where all its groups have one leg and their load is within its sure capacity.
void choose_channels(const Problem& problem, const SpectrumOptions& options, std::uint64_t seed,
                     GracePeriod& grace, Grouping& grouping);

}  // namespace lightplan::core
