#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace lightplan::core {

/// Writes the file whole or not at all, and makes its folder. Throws InputError where it cannot.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws InputError where `write_file` would, so that a long run is not lost to it. It leaves nothing
/// behind.
void require_writable_file(const std::filesystem::path& path);
/// The same for a folder, and for files of these names in it.
void require_writable_folder(const std::filesystem::path& folder, const std::vector<std::string>& names = {});

}  // namespace lightplan::core
