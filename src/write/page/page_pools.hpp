#pragma once

#include <vector>

#include "availability/spares.hpp"
#include "optics/modes.hpp"
#include "support/json.hpp"

namespace lightplan::core {

/// Every pool, those of slots too, with its size and the failure that needs all of it at each stage.
[[nodiscard]] Json page_pools(const Network& network, const Spares& spares, const std::vector<Mode>& modes);

}  // namespace lightplan::core
