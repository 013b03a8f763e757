#include "read/text/vocabulary.hpp"

namespace lightplan::core {

std::optional<int> group_holding(std::string_view vocabulary, std::string_view word) {
  if (word.empty()) return std::nullopt;
  for (auto at = vocabulary.find(word); at != std::string_view::npos; at = vocabulary.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || vocabulary[at - 1] == ' ') && (end == vocabulary.size() || vocabulary[end] == ' ')) {
      return static_cast<int>(std::ranges::count(vocabulary.substr(0, at), '|'));
    }
  }
  return std::nullopt;
}

bool mentions(std::string_view text, std::string_view vocabulary) {
  return is_among(squeezed(text), vocabulary) ||
         std::ranges::any_of(words_of(text), [&](std::string_view word) {
           return is_among(word, vocabulary) ||
                  is_among(word.substr(0, word.find_last_not_of("0123456789") + 1), vocabulary);
         });
}

}  // namespace lightplan::core
