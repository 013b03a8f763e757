// Number formats, by ECMA-376 part 1, 18.8.30 and 18.8.31.

#include "read/tables/cell_styles.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// Those of all languages, of Chinese, Japanese and Korean, and of Thai.
bool is_built_in_date(int id) {
  constexpr std::array<std::pair<int, int>, 5> ranges = {{{14, 22}, {45, 47}, {27, 36}, {50, 58}, {71, 81}}};
  return std::ranges::any_of(ranges,
                             [&](const auto& range) { return id >= range.first && id <= range.second; });
}

const char* unit_shown_as(std::string_view literal) {
  constexpr std::array units = {"km",   "mi",   "miles", "m",    "ft",   "kft",   "G", "Gb/s",
                                "Gbps", "Mb/s", "Mbps",  "Tb/s", "Tbps", "dB/km", "ps"};
  const auto* const unit = std::ranges::find(units, folded(trimmed(literal)), folded);
  return unit == units.end() ? nullptr : *unit;
}

}  // namespace

void CellStyles::add_format(int id, std::string_view code) {
  std::string signs;
  std::string literal;
  // The first section is that of positive numbers.
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char sign = code[at];
    if (sign == '"' || sign == '[') {
      const std::size_t end = std::min(code.find(sign == '"' ? '"' : ']', at + 1), code.size());
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      if (sign == '"') literal += inside;
      if (sign == '[' && inside.find_first_not_of("hHmMsS") == std::string_view::npos)
        signs += 'h';  // Elapsed time.
      at = end;
    } else if (sign == '\\' || sign == '_' || sign == '*') {
      if (++at < code.size() && sign == '\\') literal += code[at];
    } else {
      signs += sign;
    }
  }
  signs = folded(signs);
  const bool has_digits =
      signs.find_first_of("0#?") != std::string::npos && signs.find("s.0") == std::string::npos;
  const bool is_general =
      signs.find("general") != std::string::npos || signs.find("standard") != std::string::npos;
  // A comma after the digits shows thousands, so the unit is not that of the value.
  const bool is_scaled = trimmed(signs).ends_with(',');
  formats_[id] = {!has_digits && !is_general && signs.find_first_of("dmyhs") != std::string::npos,
                  is_scaled ? nullptr : unit_shown_as(literal)};
}

CellStyle CellStyles::operator[](std::size_t style) const {
  if (style >= styles_.size()) return {};
  const auto& [id, font] = styles_[style];
  const auto format = formats_.find(id);
  CellStyle found = format == formats_.end() ? CellStyle{is_built_in_date(id)} : format->second;
  found.is_struck = font < struck_fonts_.size() && struck_fonts_[font];
  return found;
}

}  // namespace lightplan::core
