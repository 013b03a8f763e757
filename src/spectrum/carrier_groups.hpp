#pragma once

#include <vector>

#include "model/design.hpp"

namespace lightplan::core {

/// The channels `first` to `end - 1`, from 0.
struct ChannelRange {
  int first = 0;
  int end = 0;

  [[nodiscard]] int width() const { return end - first; }
};

/// A group's way over one link.
struct GroupLeg {
  LinkIndex link = 0;
  std::vector<HutIndex> regenerated_at;  ///< Rising.
};

/// Up to a fibre's worth of one path's wavelengths, from one conversion at a node to the next. They keep
/// their channels through regenerators at huts, so a channel of a fibre is one wavelength's for a whole link.
struct CarrierGroup {
  DemandIndex demand = 0;
  int path = 0;
  int first_hop = 0;
  int wavelengths = 0;
  std::vector<GroupLeg> legs;
  bool keep_together = false;        ///< A second fibre's amplifiers could cost its demand the target.
  std::vector<ChannelRange> ranges;  ///< Its channels, rising.
};

/// The groups of every path, in the order of demands, paths and hops. The plan must have its aggregate
/// fibres.
[[nodiscard]] std::vector<CarrierGroup> carrier_groups_of(const Network& network, Architecture architecture,
                                                          const Plan& plan);

}  // namespace lightplan::core
