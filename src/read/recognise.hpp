#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "read/draft.hpp"
#include "read/formats/maps/drawn_map.hpp"

namespace lightplan::core {

enum class Wanted { network, demands };

/// Reads a file's bytes with the reader that its content calls for.
[[nodiscard]] Draft read_content(std::string bytes, const std::string& file, Wanted wanted, Reading& reading);
/// The same for a file or a folder.
[[nodiscard]] Draft read_path(const std::filesystem::path& path, Wanted wanted, Reading& reading);

/// The points and lines of KML, KMZ, GeoJSON or OFDS, for their courses alone.
[[nodiscard]] DrawnMap read_map_content(std::string bytes, std::string file, Reading& reading);

/// A folder's files by name, without hidden ones and the lock files of office programs.
[[nodiscard]] std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder);

}  // namespace lightplan::core
