#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lightplan::core {

[[nodiscard]] bool is_utf8(std::string_view bytes);
void append_utf8(std::string& text, char32_t code_point);

/// Without white space at its ends, no-break and zero-width spaces included.
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// Valid, composed UTF-8 on one line: trimmed, with one space for each run of spaces and control characters.
[[nodiscard]] std::string clean_name(std::string_view text);
/// The same for all spellings of a name that differ in letter case or in how accents are encoded.
[[nodiscard]] std::string folded(std::string_view name);
/// The lower-case words of a heading or key: `lengthInKm` and `Length in (km)` give the same three.
[[nodiscard]] std::vector<std::string> words_of(std::string_view heading);
/// Those words joined: `lengthinkm`.
[[nodiscard]] std::string squeezed(std::string_view heading);
/// The parts between separators, trimmed, without the empty ones.
[[nodiscard]] std::vector<std::string> split_list(std::string_view text, std::string_view separators);
/// Reads yes, no, true, false, 1, 0 and their like.
[[nodiscard]] std::optional<bool> yes_or_no(std::string_view text);

/// Whether it is what a spreadsheet shows for an error: `#REF!`, `#N/A`, `####`.
[[nodiscard]] bool is_error_text(std::string_view text);

/// In quotes for a message, and cut short where it is long.
[[nodiscard]] std::string in_quotes(std::string_view text);
/// `. Did you mean "Zurich"?`, or nothing where no name is near.
[[nodiscard]] std::string did_you_mean(std::string_view name, const std::vector<std::string>& names);

}  // namespace lightplan::core
