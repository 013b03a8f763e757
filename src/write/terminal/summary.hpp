#pragma once

#include <string>

#include "accounting/assessment.hpp"
#include "support/json.hpp"

namespace lightplan::core {

/// One screen: cost, counts, protection, the worst demands, margins, assumptions and shortfalls. Not the
/// warnings.
[[nodiscard]] std::string summary_text(const Design& design, const Assessment& assessment);
/// The same, with every shortfall and warning. `cost` and `counts` are design.json's.
[[nodiscard]] Json summary_json(const Design& design, const Assessment& assessment);

/// The causes and remedies of the first `most` shortfalls, the gravest first. Empty where there is none.
[[nodiscard]] std::string shortfalls_text(const Design& design, int most);
/// Every shortfall, each with its `demand` and its `services`.
[[nodiscard]] Json shortfalls_json(const Design& design);

/// `1.3%`, rounded up, so that "at most" stays true.
[[nodiscard]] std::string gap_text(double gap);

}  // namespace lightplan::core
