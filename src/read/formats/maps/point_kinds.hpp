#pragma once

#include <span>
#include <string>
#include <string_view>

#include "read/text/site_words.hpp"

namespace lightplan::core {

/// What a point on a map is, by its name or else by the innermost folder that says. A manhole, a pole and
/// whatever else only marks the cable's way is a joint.
[[nodiscard]] SiteKind kind_of_point(std::string_view name, std::span<const std::string> folders);

}  // namespace lightplan::core
