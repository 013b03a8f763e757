#include "read/text/words.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <numeric>

namespace lightplan::core {
namespace {

constexpr std::array<std::string_view, 7> wide_spaces = {"\u00a0", "\u2009", "\u202f", "\u3000",
                                                         "\u200b", "\ufeff", "\u200e"};

bool is_blank_byte(char byte) { return static_cast<unsigned char>(byte) <= ' ' || byte == 0x7F; }
bool is_ascii_byte(char byte) { return static_cast<unsigned char>(byte) < 0x80; }
bool is_upper_letter(char byte) { return byte >= 'A' && byte <= 'Z'; }
bool is_lower_letter(char byte) { return byte >= 'a' && byte <= 'z'; }
char to_lower_letter(char byte) { return is_upper_letter(byte) ? static_cast<char>(byte - 'A' + 'a') : byte; }

/// The bytes of the space that `text` starts with, or ends with.
std::size_t space_bytes(std::string_view text, bool at_end) {
  if (text.empty()) return 0;
  const char byte = at_end ? text.back() : text.front();
  if (is_ascii_byte(byte)) return is_blank_byte(byte) ? 1 : 0;
  for (const std::string_view space : wide_spaces) {
    if (at_end ? text.ends_with(space) : text.starts_with(space)) return space.size();
  }
  return 0;
}

/// The bytes of the character that `text` starts with; 0 where it is not valid UTF-8.
std::size_t character_bytes(std::string_view text) {
  if (is_ascii_byte(text[0])) return 1;
  utf8proc_int32_t code = 0;
  return std::max<utf8proc_ssize_t>(
      0, utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code));
}

/// Text that is not valid UTF-8 stays as it is.
std::string mapped_unicode(std::string text, int options) {
  // Putting accents in order takes time by the square of their number, and no name is this long.
  if (text.size() > 4000 || std::ranges::all_of(text, is_ascii_byte)) return text;
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &mapped,
                   static_cast<utf8proc_option_t>(options | UTF8PROC_COMPOSE));
  if (size >= 0) text.assign(reinterpret_cast<const char*>(mapped), size);
  std::free(mapped);
  return text;
}

/// East Asian keyboards type brackets and letters in their full-width forms, U+FF01 to U+FF5E.
std::string with_narrow_signs(std::string text) {
  if (text.find('\xEF') == std::string::npos) return text;
  std::string narrow;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_wide = at + 2 < text.size() && text[at] == '\xEF' &&
                         (text[at + 1] == '\xBC' || (text[at + 1] == '\xBD' && (text[at + 2] & 0x3F) < 0x1F));
    narrow += is_wide ? static_cast<char>(' ' + (text[at + 1] & 1) * 0x40 + (text[at + 2] & 0x3F)) : text[at];
    if (is_wide) at += 2;
  }
  return narrow;
}

/// Insertions, deletions, changes and swaps of neighbours; `most + 1` for anything further.
int edit_distance(std::string_view one, std::string_view other, int most) {
  if (std::abs(std::ssize(one) - std::ssize(other)) > most) return most + 1;
  std::array<std::vector<int>, 3> rows;
  rows.fill(std::vector<int>(other.size() + 1));
  std::iota(rows[0].begin(), rows[0].end(), 0);
  for (std::size_t i = 1; i <= one.size(); ++i) {
    std::vector<int>& row = rows[i % 3];
    const std::vector<int>& above = rows[(i + 2) % 3];
    row[0] = static_cast<int>(i);
    for (std::size_t j = 1; j <= other.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1]) {
        row[j] = std::min(row[j], rows[(i + 1) % 3][j - 2] + 1);
      }
    }
    if (std::ranges::min(row) > most) return most + 1;
  }
  return rows[one.size() % 3].back();
}

}  // namespace

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t count = character_bytes(bytes);
    if (count == 0) return false;
    bytes.remove_prefix(count);
  }
  return true;
}

void append_utf8(std::string& text, char32_t code_point) {
  if (code_point > 0x10FFFF || (code_point >= 0xD800 && code_point <= 0xDFFF)) code_point = 0xFFFD;
  std::array<utf8proc_uint8_t, 4> bytes{};
  const utf8proc_ssize_t size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code_point), bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), size);
}

std::string_view trimmed(std::string_view text) {
  while (const std::size_t count = space_bytes(text, false)) text.remove_prefix(count);
  while (const std::size_t count = space_bytes(text, true)) text.remove_suffix(count);
  return text;
}

std::string clean_name(std::string_view text) {
  std::string name;
  for (text = trimmed(text); !text.empty();) {
    std::size_t count = space_bytes(text, false);
    if (count > 0) {
      if (!name.ends_with(' ')) name += ' ';
    } else {
      count = character_bytes(text);
      name += count > 0 ? text.substr(0, count) : "\ufffd";
    }
    text.remove_prefix(std::max<std::size_t>(count, 1));
  }
  return mapped_unicode(std::move(name), 0);
}

std::string folded(std::string_view name) {
  std::string result(name);
  std::ranges::transform(result, result.begin(), to_lower_letter);
  return mapped_unicode(std::move(result), UTF8PROC_CASEFOLD);
}

std::vector<std::string> words_of(std::string_view heading) {
  std::vector<std::string> words;
  char before = ' ';
  for (const char byte : with_narrow_signs(clean_name(heading))) {
    const bool in_word =
        !is_ascii_byte(byte) || is_lower_letter(to_lower_letter(byte)) || (byte >= '0' && byte <= '9');
    if (in_word) {
      if (before == ' ' || (is_lower_letter(before) && is_upper_letter(byte))) words.emplace_back();
      words.back() += to_lower_letter(byte);
    }
    before = in_word ? byte : ' ';
  }
  return words;
}

std::string squeezed(std::string_view heading) {
  std::string joined;
  for (const std::string& word : words_of(heading)) joined += word;
  return joined;
}

std::vector<std::string> split_list(std::string_view text, std::string_view separators) {
  std::vector<std::string> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (std::string part = clean_name(text.substr(0, end)); !part.empty()) parts.push_back(std::move(part));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

std::optional<bool> yes_or_no(std::string_view text) {
  const std::string word = folded(trimmed(text));
  for (const std::string_view yes : {"yes", "y", "true", "t", "1", "1.0", "x", "wahr", "vrai", "ja", "oui"}) {
    if (word == yes) return true;
  }
  for (const std::string_view no : {"no", "n", "false", "f", "0", "0.0", "falsch", "faux", "nein", "non"}) {
    if (word == no) return false;
  }
  return std::nullopt;
}

bool is_error_text(std::string_view text) {
  if (!text.starts_with('#')) return text.size() == 7 && text.starts_with("Err:5");  // LibreOffice's.
  constexpr std::array<std::string_view, 7> without_a_mark = {
      "#N/A", "#NV", "#N/D", "#N/B", "#ERROR", "#GETTING_DATA", "#\u041d/\u0414"};
  const bool is_one_word = text.size() > 3 && text.find(' ') == std::string_view::npos &&
                           std::ranges::none_of(text, is_lower_letter);
  return (is_one_word && (text.ends_with('!') || text.ends_with('?') || text.ends_with("####"))) ||
         std::ranges::count(without_a_mark, text) > 0;
}

std::string in_quotes(std::string_view text) {
  std::size_t shown = std::min<std::size_t>(text.size(), 80);
  while (shown > 0 && shown < text.size() && (text[shown] & 0xC0) == 0x80) --shown;
  return "\"" + clean_name(text.substr(0, shown)) + (shown < text.size() ? "...\"" : "\"");
}

std::string did_you_mean(std::string_view name, const std::vector<std::string>& names) {
  if (name.size() > 100) return "";
  const std::string wanted = folded(name);
  int most = std::min(3, (static_cast<int>(wanted.size()) + 1) / 3);
  const std::string* nearest = nullptr;
  for (const std::string& candidate : names) {
    if (most < 0) break;
    const int distance = edit_distance(wanted, folded(candidate), most);
    if (distance > most) continue;
    nearest = &candidate;
    most = distance - 1;
  }
  return nearest == nullptr ? "" : ". Did you mean " + in_quotes(*nearest) + "?";
}

}  // namespace lightplan::core
