#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lightplan::core {

using TextRows = std::vector<std::vector<std::string>>;

/// The rows in aligned columns, indented by two spaces. `alignment` has an `l` or an `r` for each column;
/// its last letter holds for all further ones.
[[nodiscard]] std::string aligned_rows(const TextRows& rows, std::string_view alignment);

/// `4.14`, `31.4`, `2,012`: about three digits, and never a 0 for a figure that is not.
[[nodiscard]] std::string short_figure(double figure);

}  // namespace lightplan::core
