#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "read/checks/limits.hpp"

namespace lightplan::core {

/// The whole file or pipe. Throws InputError where it is missing, unreadable or larger than `most_bytes`.
[[nodiscard]] std::string read_file(const std::filesystem::path& path,
                                    std::size_t most_bytes = limits::file_bytes);

struct DecodedText {
  std::string text;              ///< Valid UTF-8, without a byte-order mark.
  std::string guessed_encoding;  ///< Empty unless a code page had to be guessed.
};

/// Goes by the byte-order mark, then UTF-16 without one, UTF-8, `encoding`, an XML declaration, and last a
/// guess. An encoding of seven bits comes before UTF-8, which it would pass for. Throws InputError for what
/// is not text.
[[nodiscard]] DecodedText decode_text(std::string bytes, const std::string& file,
                                      const std::optional<std::string>& encoding = {});

/// The line, from 1, that holds the byte at `offset`.
[[nodiscard]] int line_at(std::string_view text, std::size_t offset);

}  // namespace lightplan::core
