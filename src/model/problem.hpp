#pragma once

#include <string>
#include <vector>

#include "model/equipment.hpp"
#include "model/network.hpp"

namespace lightplan::core {

/// The whole input, validated, with its missing lengths and huts filled in.
struct Problem {
  Network network;
  Equipment equipment;
  std::vector<std::string> assumptions;  ///< All that the input left open, a sentence each.
  /// What the input says, bears on the design and is not used. A design takes them over as its own.
  std::vector<std::string> warnings;
  bool operator==(const Problem&) const = default;
};

}  // namespace lightplan::core
