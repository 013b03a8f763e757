#pragma once

#include <nlohmann/json.hpp>
#include <vector>

#include "model/equipment.hpp"
#include "optics/line.hpp"
#include "support/json.hpp"

namespace lightplan::core {

/// A span in GNPy's terms, which are the same both ways.
struct ExportedSpan {
  std::vector<Json> pieces;  ///< The details of its fibres, which are spliced in this order.
  double launch_dbm = 0;     ///< Of the reference carrier.
  double loss_db = 0;
};

/// In the order of the line's spans.
[[nodiscard]] std::vector<ExportedSpan> gnpy_spans(const Link& link, const Line& line,
                                                   const Equipment& equipment);

/// The details of the amplifier between two spans. A ROADM stands in place of the one that is null.
/// Empty where the amplifiers are left to GNPy.
[[nodiscard]] Json gnpy_amplifier(const ExportedSpan* before, const ExportedSpan* after,
                                  const Equipment& equipment);

}  // namespace lightplan::core
