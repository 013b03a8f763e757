#pragma once

#include <string>

#include "planning/headroom.hpp"
#include "support/json.hpp"

namespace lightplan::core {

[[nodiscard]] std::string headroom_text(const Design& design, const Assessment& assessment,
                                        const Headroom& headroom);
[[nodiscard]] Json headroom_json(const Design& design, const Assessment& assessment,
                                 const Headroom& headroom);

}  // namespace lightplan::core
