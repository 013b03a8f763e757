#include "read/risks/group_words.hpp"

#include <algorithm>
#include <array>

#include "read/equipment/fibre_names.hpp"
#include "read/risks/group_spelling.hpp"
#include "read/text/numbers.hpp"
#include "read/text/vocabulary.hpp"

namespace lightplan::core {
namespace {

constexpr auto group_terms = std::to_array<Term<GroupWord>>({
    {GroupWord::nothing, "na none no nil null nan false empty blank notapplicable nosrlg norisk notshared"},
    {GroupWord::placeholder,
     "tbd tba tbc tbs todo unknown unk notknown pending missing unassigned notassigned undefined unspecified "
     "notset notavailable nodata tobedefined tobedetermined tobeconfirmed xx xxx xxxx"},
    {GroupWord::kind,
     "own owned ours rented rent rental leased lease iru thirdparty 3rdparty private public shared dedicated "
     "buried directburied underground ducted aerial overhead submarine adss opgw loosetube ribbon armoured "
     "armored new existing yes true"},
});

bool is_decimal_digit(char byte) { return byte >= '0' && byte <= '9'; }

}  // namespace

GroupWord group_word_of(std::string_view text) {
  if (text == "\u2013" || text == "\u2014") return GroupWord::nothing;
  if (squeezed(text).empty())
    return text.find('?') == std::string_view::npos ? GroupWord::nothing : GroupWord::placeholder;
  if (const std::optional<double> number = plain_number(text))
    return *number == 0 ? GroupWord::zero : *number == -1 ? GroupWord::placeholder : GroupWord::name;
  // `N-A` may be the duct from N to A.
  if (squeezed(text) == "na" && text.find_first_of("- ") != std::string_view::npos) return GroupWord::name;
  return meaning_of(text, group_terms).value_or(is_known_fibre(text) ? GroupWord::kind : GroupWord::name);
}

std::string code_form(std::string_view name) {
  if (std::ranges::none_of(name, is_decimal_digit)) return name.size() == 1 ? "letter" : "";
  std::string form;
  for (const char byte : folded(name)) {
    if (!is_decimal_digit(byte) || !form.ends_with('#')) form += is_decimal_digit(byte) ? '#' : byte;
  }
  return form;
}

std::vector<std::string> name_tokens(std::string_view name) {
  std::vector<std::string> tokens;
  for (const std::string& word : words_of(folded(with_plain_dashes(name)))) {
    for (std::size_t at = 0; at < word.size(); ++at) {
      if (at == 0 || is_decimal_digit(word[at]) != is_decimal_digit(word[at - 1])) tokens.emplace_back();
      if (tokens.back() == "0") tokens.back().clear();
      tokens.back() += word[at];
    }
  }
  return tokens;
}

bool are_partly_the_same(const std::string& one, const std::string& other) {
  constexpr std::size_t compared_bytes = 100;
  if (referred_to(one) || referred_to(other)) return true;
  const std::vector<std::string> these = name_tokens(one.substr(0, compared_bytes));
  const std::vector<std::string> those = name_tokens(other.substr(0, compared_bytes));
  const auto is_number = [](const std::string& token) { return is_decimal_digit(token[0]); };
  return std::any_of(these.begin(), std::ranges::mismatch(these, those).in1, is_number) ||
         !std::ranges::search(these, those).empty() || !std::ranges::search(those, these).empty();
}

std::string leading_code(std::string_view name) {
  const std::string plain = with_plain_dashes(name);
  const std::size_t end = plain.find_first_not_of("0123456789", plain.find_first_of("0123456789"));
  return end == std::string::npos || plain[end] == '-' || plain[end] == '_' ? ""
                                                                            : squeezed(plain.substr(0, end));
}

}  // namespace lightplan::core
