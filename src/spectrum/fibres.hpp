#pragma once

#include <vector>

#include "spectrum/carrier_groups.hpp"

namespace lightplan::core {

/// Neighbouring channels of one lane on one fibre of a link.
struct Piece {
  ChannelRange range;
  int fibre = 0;
};

/// A lane on the link at hand.
struct Passenger {
  const Lane* lane = nullptr;
  const LaneLeg* leg = nullptr;
  std::vector<Piece>* pieces = nullptr;  ///< The answer, by rising channel.
};

/// Puts one link's lanes on its fibres, which must hold each channel as often as it is used. What is
/// regenerated at a hut gathers on few fibres; after that, each lane keeps to few.
void choose_fibres(const std::vector<int>& sizes, const std::vector<Passenger>& passengers);

}  // namespace lightplan::core
