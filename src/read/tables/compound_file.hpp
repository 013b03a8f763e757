#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lightplan::core {

/// The first bytes of a compound file, the container of old Office documents.
inline constexpr std::string_view compound_file_mark = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

/// The stream of that name, or nothing. Throws InputError for a damaged file.
[[nodiscard]] std::optional<std::string> compound_stream(std::string_view bytes, std::string_view name,
                                                         const std::string& file);

/// The little-endian number of `size` bytes at `offset`. Throws InputError where `bytes` end too soon.
[[nodiscard]] std::uint64_t little_endian(std::string_view bytes, std::size_t offset, std::size_t size,
                                          const std::string& file);

[[noreturn]] void refuse_damaged_workbook(const std::string& file);

}  // namespace lightplan::core
