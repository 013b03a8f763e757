#pragma once

#include <string_view>

#include "read/draft.hpp"

namespace lightplan::core {

/// Sets the reading's equipment and span defaults from the UTF-8 text of a GNPy equipment library, and says
/// what it could not take. The catalogue is the coherent one unless the options choose.
void read_gnpy_library(std::string_view text, const Origin& origin, Reading& reading);

}  // namespace lightplan::core
