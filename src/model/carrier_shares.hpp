#pragma once

#include <vector>

#include "model/network.hpp"

namespace lightplan::core {

/// What a service, or a part of it, takes of some neighbouring carriers.
struct CarrierShare {
  int service = 0;
  int first_carrier = 0;  ///< From 0, in the order of the path's blocks.
  int carriers = 1;
  double gbps = 0;
};

/// Packs services into carriers that can hold their sum. A service first fills whole carriers. What is left
/// of each goes whole into the first with room, the largest first, and is split only where none has. Those
/// that joined later take what is left. In the services' order. O(services x carriers that are shared).
[[nodiscard]] std::vector<CarrierShare> share_out_carriers(const std::vector<Service>& services, int carriers,
                                                           double carrier_gbps);

}  // namespace lightplan::core
