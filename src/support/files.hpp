#pragma once

#include <filesystem>
#include <string_view>

namespace lightplan::core {

/// Writes the file whole or not at all, and makes its folder. Throws InputError where it cannot.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws InputError where files could not be written to this folder, so that a long run is not lost to it.
void require_writable_folder(const std::filesystem::path& folder);

}  // namespace lightplan::core
