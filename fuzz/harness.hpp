#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "read/draft.hpp"

namespace lightplan::core {

/// Each target defines this. It may throw InputError; anything else that goes wrong is a finding.
void fuzz_reader(std::string_view bytes, const Origin& origin, Reading& reading);

/// Makes one input into several files, at its form feeds.
[[nodiscard]] std::vector<std::string_view> parts_of(std::string_view bytes, std::size_t most);

/// A changed archive fails its checksums, so the fuzzer changes the parts and they are packed here. Each is
/// its name, a line break and its content.
[[nodiscard]] std::string stored_zip(const std::vector<std::string_view>& parts);

}  // namespace lightplan::core
