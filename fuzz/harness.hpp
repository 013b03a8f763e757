#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "read/draft.hpp"

namespace lightplan::core {

/// Each target defines this. It may throw InputError; anything else that goes wrong is a finding.
void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading);

/// Makes one input into several files, at its form feeds.
[[nodiscard]] std::vector<std::string_view> parts_of(std::string_view bytes, std::size_t most);

}  // namespace lightplan::core
