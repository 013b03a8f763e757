#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The shorthand in which people write risk groups and cable ids.
namespace lightplan::core {

/// With a hyphen for each kind of dash.
[[nodiscard]] std::string with_plain_dashes(std::string_view name);
/// With `+` for each arrow: `C7->C8`.
[[nodiscard]] std::string without_arrows(std::string_view name);
/// The items of `[101, 102]` or `['a', 'b']`, or else the name alone.
[[nodiscard]] std::vector<std::string> bracketed_items(const std::string& name);
/// `SRLG 101` and `SRLG 102` for `SRLG 101, 102`, or else the name alone.
[[nodiscard]] std::vector<std::string> with_prefix_repeated(const std::string& name);
/// `C7` for `C7 pair 1` and `C7 (f 1-2)`, or else the id.
[[nodiscard]] std::string without_strands(const std::string& id);

/// Whether it stands for the cell above: `ditto`, `"`.
[[nodiscard]] bool is_ditto(std::string_view name);
/// `L1` for `same as L1`.
[[nodiscard]] std::optional<std::string> referred_to(const std::string& name);

}  // namespace lightplan::core
