#pragma once

#include <string>

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// The text of design.json: the whole input, the decisions, and the figures that follow from them.
/// docs/design-file.md describes it.
[[nodiscard]] std::string design_json(const Design& design, const Assessment& assessment);

}  // namespace lightplan::core
