#pragma once

#include <vector>

#include "spectrum/carrier_groups.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// Neighbouring carriers of one group on one fibre of a link.
struct Piece {
  int range = 0;  ///< Which of the group's ranges it is a part of.
  ChannelRange slots;
  int fibre = 0;
};

/// A group on the link at hand.
struct FibreRequest {
  const CarrierGroup* group = nullptr;
  const GroupLeg* leg = nullptr;
  std::vector<Piece>* pieces = nullptr;  ///< The answer, by range and by rising slot.

  [[nodiscard]] int seat(int range) const { return group->seat(range, leg - group->legs.data()); }
};

/// Puts one link's groups on its new fibres, which are numbered after the standing ones, must hold each slot
/// as often as it is used and come largest first. What is regenerated at a hut gathers on few fibres; after
/// that, each group keeps to few. Where that would take too long, it only fits them, in O(n log n).
void choose_fibres(int standing_fibres, const std::vector<int>& sizes,
                   const std::vector<FibreRequest>& requests, const Control& control);

}  // namespace lightplan::core
