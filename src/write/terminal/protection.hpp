#pragma once

#include <string>

#include "accounting/assessment.hpp"
#include "support/json.hpp"

// The summary's part on schemes and restoration. A design with lit paths alone, as asked, has none.

namespace lightplan::core {

[[nodiscard]] std::string protection_text(const Design& design, const Assessment& assessment);
/// The keys `schemes` and `restoration`, or none.
[[nodiscard]] Json protection_json(const Design& design, const Assessment& assessment);

}  // namespace lightplan::core
