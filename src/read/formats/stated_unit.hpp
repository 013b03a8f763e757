#pragma once

#include <string_view>
#include <vector>

#include "read/draft.hpp"

namespace lightplan::core {

/// Gives the demands the unit that their file states for all of them. One that we do not know gets a warning.
void apply_stated_unit(std::string_view stated, std::vector<DraftDemand>& demands, Reading& reading);

}  // namespace lightplan::core
