#pragma once

#include <vector>

#include "spectrum/carrier_groups.hpp"

namespace lightplan::core {

/// Neighbouring channels of one group on one fibre of a link.
struct Piece {
  ChannelRange range;
  int fibre = 0;
};

/// A group on the link at hand.
struct FibreRequest {
  const CarrierGroup* group = nullptr;
  const GroupLeg* leg = nullptr;
  std::vector<Piece>* pieces = nullptr;  ///< The answer, by rising channel.
};

/// Puts one link's groups on its fibres, which must hold each channel as often as it is used. What is
/// regenerated at a hut gathers on few fibres; after that, each group keeps to few.
void choose_fibres(const std::vector<int>& sizes, const std::vector<FibreRequest>& requests);

}  // namespace lightplan::core
