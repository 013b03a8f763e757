#pragma once

#include <vector>

#include "model/equipment.hpp"
#include "model/network.hpp"

namespace lightplan::core {

/// The huts that reading gives to the link if it lists none, in a network where other links do or do not.
[[nodiscard]] std::vector<Hut> huts_assumed_for(const Link& link, const Equipment& equipment,
                                                bool others_list_huts);

}  // namespace lightplan::core
