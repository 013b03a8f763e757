#include "read/risks/group_spelling.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <span>

#include "read/text/vocabulary.hpp"

namespace lightplan::core {
namespace {

constexpr auto dash_signs =
    std::to_array<std::string_view>({"\u2010", "\u2011", "\u2012", "\u2013", "\u2014", "\u2015", "\u2212"});
constexpr auto arrow_signs =
    std::to_array<std::string_view>({"<->", "-->", "->", "=>", ">", "\u2192", "\u2194"});
constexpr std::string_view ditto_marks = "\" \"\" '' -\"- \u3003 \u201d \u201c \u201e do.";
constexpr std::string_view ditto_words = "ditto dito idem same asabove sameasabove seeabove";
constexpr auto referring_openings = std::to_array<std::string_view>(
    {"same as ", "same cable as ", "same duct as ", "shared with ", "shares with "});
constexpr std::string_view pair_words = "pair pairs";
/// These are parts of a cable only after a code: `Metro core 1` is a cable.
constexpr std::string_view strand_words = "f fibre fibres fiber fibers core cores strand strands tube tubes";
constexpr std::string_view id_digits = "0123456789";
constexpr std::string_view signs_before_strands = " ([,:/-_#.";

std::string with_signs_as(std::string_view name, std::span<const std::string_view> signs, char plain) {
  std::string text;
  while (!name.empty()) {
    const auto sign =
        std::ranges::find_if(signs, [&](std::string_view each) { return name.starts_with(each); });
    text += sign == signs.end() ? name.front() : plain;
    name.remove_prefix(sign == signs.end() ? 1 : sign->size());
  }
  return text;
}

/// `text` without the signs at its end. One more than `npos` is 0.
std::string_view without_last(std::string_view text, std::string_view signs) {
  return text.substr(0, text.find_last_not_of(signs) + 1);
}

}  // namespace

std::string with_plain_dashes(std::string_view name) { return with_signs_as(name, dash_signs, '-'); }

std::string without_arrows(std::string_view name) { return with_signs_as(name, arrow_signs, '+'); }

std::vector<std::string> bracketed_items(const std::string& name) {
  const bool is_list =
      (name.starts_with('[') && name.ends_with(']')) || (name.starts_with('{') && name.ends_with('}'));
  if (!is_list || name.find_first_of("[]{}", 1) + 1 != name.size()) return {name};
  return split_list(name.substr(1, name.size() - 2), ",;'\"");
}

std::vector<std::string> with_prefix_repeated(const std::string& name) {
  std::vector<std::string> parts = split_list(name, ",;&+");
  if (parts.size() < 2) return {name};
  const std::string prefix(without_last(parts[0], id_digits));
  if (prefix == parts[0]) return {name};
  for (std::string& part : std::span(parts).subspan(1)) {
    if (!without_last(part, id_digits).empty()) return {name};
    part.insert(0, prefix);
  }
  return parts;
}

std::string without_strands(const std::string& id) {
  const std::string plain = with_plain_dashes(id);
  const std::string_view worded = without_last(plain, "0123456789 -+/,&#.:()[]");
  if (plain.find_first_of(id_digits, worded.size()) == std::string::npos) return id;
  std::string_view cable = worded;
  bool is_pair = false;
  for (;;) {
    const std::size_t start = cable.find_last_of(signs_before_strands) + 1;
    const std::string word = folded(cable.substr(start));
    if (start == 0 || !(is_among(word, pair_words) || is_among(word, strand_words))) break;
    is_pair = is_pair || is_among(word, pair_words);
    cable = without_last(cable.substr(0, start), signs_before_strands);
  }
  const bool is_cable = is_pair || cable.find_first_of(id_digits) != std::string_view::npos;
  return is_cable && !cable.empty() && cable.size() < worded.size() ? std::string(cable) : id;
}

bool is_ditto(std::string_view name) {
  return (name.find(' ') == std::string_view::npos && is_among(name, ditto_marks)) ||
         is_among(squeezed(name), ditto_words);
}

std::optional<std::string> referred_to(const std::string& name) {
  for (const std::string_view opening : referring_openings) {
    if (std::ranges::equal(std::string_view(name).substr(0, opening.size()), opening, {},
                           [](unsigned char byte) { return std::tolower(byte); }))
      return name.substr(opening.size());
  }
  return std::nullopt;
}

}  // namespace lightplan::core
