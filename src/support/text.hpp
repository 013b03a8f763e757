#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lightplan::core {

/// `1,234,568`
[[nodiscard]] std::string with_thousands(double number);
/// `1 link`, `1,200 links`
[[nodiscard]] std::string count_of(std::int64_t count, std::string_view noun);
/// `a, b and c`, or `a, b and 5 more` past `most` names.
[[nodiscard]] std::string list_of(const std::vector<std::string>& names, int most = 6);
/// Users' text without the control characters that a terminal would obey. Line breaks stay.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace lightplan::core
