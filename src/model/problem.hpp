#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/equipment.hpp"
#include "model/network.hpp"
#include "model/settings.hpp"

namespace lightplan::core {

/// What a design must have in common with the one that it keeps.
struct KeptSettings {
  Architecture architecture = Architecture::all_optical;
  bool channels = true;  ///< Whether it has a channel plan.
  bool operator==(const KeptSettings&) const = default;
};

/// The whole input, validated, with its missing lengths and huts filled in.
struct Problem {
  Network network;
  Equipment equipment;
  std::vector<std::string> assumptions;  ///< All that the input left open, a sentence each.
  /// What the input says, bears on the design and is not used. A design takes them over as its own.
  std::vector<std::string> warnings;
  std::optional<KeptSettings> kept;  ///< Until a design has taken them over.
  bool operator==(const Problem&) const = default;
};

}  // namespace lightplan::core
