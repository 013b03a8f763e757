#pragma once

#include <string>

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// What web/src/design.ts describes: the records of design.json, in its newest version whichever the file
/// has, and the few figures that only the page needs.
[[nodiscard]] std::string page_json(const Design& design, const Assessment& assessment);

}  // namespace lightplan::core
