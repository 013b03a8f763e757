#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/problem.hpp"

namespace lightplan::core {

/// Fibre whose measured loss is far off its length: a fault in the cable, or in the table.
struct DoubtfulLoss {
  LinkIndex link = 0;
  double from_km = 0;
  double to_km = 0;
  double loss_db = 0;
};

/// Neighbouring sections that only share one given figure are judged together.
[[nodiscard]] std::vector<DoubtfulLoss> find_doubtful_losses(const Problem& problem);

/// `L3 (Madrid-Paris): 41 dB over 60.0 km (0.68 dB/km), from km 80.0 to 140.0`
[[nodiscard]] std::string label(const Network& network, const DoubtfulLoss& doubt);

/// One sentence on them all, for a design's warnings.
[[nodiscard]] std::optional<std::string> doubtful_loss_warning(const Problem& problem);

}  // namespace lightplan::core
