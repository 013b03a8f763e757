#pragma once

#include <string_view>

namespace lightplan::core {

[[nodiscard]] std::string_view program_version();

}  // namespace lightplan::core
