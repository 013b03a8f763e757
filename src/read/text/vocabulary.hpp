#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "read/text/words.hpp"

// A vocabulary is a list of squeezed words, parted by spaces.
namespace lightplan::core {

/// The group of `vocabulary` that holds `word`, from 0. Each `|` starts a group.
[[nodiscard]] std::optional<int> group_holding(std::string_view vocabulary, std::string_view word);
[[nodiscard]] inline bool is_among(std::string_view word, std::string_view vocabulary) {
  return group_holding(vocabulary, word).has_value();
}
/// Whether `text`, squeezed, or one of its words is in the vocabulary. `ILA3` mentions `ila`.
[[nodiscard]] bool mentions(std::string_view text, std::string_view vocabulary);

/// The field's words for one thing.
template <typename Meaning>
struct Term {
  Meaning meaning;
  std::string_view vocabulary;
};

/// What the whole of `text` means.
template <typename Meaning, std::size_t Count>
[[nodiscard]] std::optional<Meaning> meaning_of(std::string_view text,
                                                const std::array<Term<Meaning>, Count>& terms) {
  const std::string word = squeezed(text);
  const auto term =
      std::ranges::find_if(terms, [&](const auto& each) { return is_among(word, each.vocabulary); });
  return term == terms.end() ? std::nullopt : std::optional(term->meaning);
}

/// As `meaning_of`, or else the first of `terms` that `text` mentions.
template <typename Meaning, std::size_t Count>
[[nodiscard]] std::optional<Meaning> meaning_within(std::string_view text,
                                                    const std::array<Term<Meaning>, Count>& terms) {
  if (const std::optional<Meaning> whole = meaning_of(text, terms)) return whole;
  const auto term =
      std::ranges::find_if(terms, [&](const auto& each) { return mentions(text, each.vocabulary); });
  return term == terms.end() ? std::nullopt : std::optional(term->meaning);
}

}  // namespace lightplan::core
