#pragma once

#include <filesystem>
#include <string_view>

namespace lightplan::core {

/// Writes the file whole or not at all, and makes its folder. Throws InputError where it cannot.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace lightplan::core
