#pragma once

#include <string>

#include "support/json.hpp"
#include "write/terminal/comparison.hpp"

namespace lightplan::core {

// What differs between two designs, by demand, site and link. Each is known by its name, and a demand by its
// ends too. The largest change comes first.

/// The first few of each kind.
[[nodiscard]] std::string changes_text(const ComparedDesign& before, const ComparedDesign& after);
/// All of them, as `demands`, `sites` and `links`.
[[nodiscard]] Json changes_json(const ComparedDesign& before, const ComparedDesign& after);

}  // namespace lightplan::core
