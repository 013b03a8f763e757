#pragma once

#include <string>

#include "accounting/assessment.hpp"
#include "support/json.hpp"

namespace lightplan::core {

// The parts of the summary about what stands and about years. Each is empty where there is nothing to say.

/// The findings, with their remedies.
[[nodiscard]] std::string audit_text(const Design& design, const Assessment& assessment, int most);
/// What is bought in each year, and where fibres are lit or run out.
[[nodiscard]] std::string years_text(const Design& design, const Assessment& assessment);
[[nodiscard]] Json years_json(const Design& design, const Assessment& assessment);

}  // namespace lightplan::core
