#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace lightplan::core {

/// Parses UTF-8 text within the limits on nesting and size. Throws InputError with the line of a fault.
[[nodiscard]] nlohmann::json parse_json(std::string_view text, const std::string& file);

/// The same for a file in any encoding.
[[nodiscard]] nlohmann::json read_json_file(const std::filesystem::path& path);

}  // namespace lightplan::core
