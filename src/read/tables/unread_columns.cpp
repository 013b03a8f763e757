#include "read/tables/unread_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "read/text/numbers.hpp"
#include "read/text/service_words.hpp"
#include "read/text/site_words.hpp"
#include "read/text/units.hpp"
#include "read/text/vocabulary.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// A word that would change its row's meaning, under any heading.
bool is_telling_word(const std::string& text) {
  constexpr std::size_t longest_bytes = 30;
  if (text.size() < 2 || text.size() > longest_bytes) return false;
  const std::string word = squeezed(text);
  return status_named(text) == ServiceStatus::retired || text == "1+1" ||
         is_among(word, "unprotected protected restoration ila ola leased miles") ||
         (word.size() > 2 && traffic_unit(word));
}

bool has_a_year(const std::string& heading) {
  return std::ranges::any_of(words_of(heading),
                             [](const std::string& word) { return year_within(word).has_value(); });
}

bool heading_bears(const Cell& heading) {
  const std::string& text = heading.text;
  return heading.is_void || bears_on_design(text) || rate_named(text) ||
         is_among(squeezed(text), "number unit units") || (has_a_year(text) && !only_describes(text));
}

/// Under `#` or `No.` rows are numbered, or things are counted. Only a count comes twice.
bool may_be_a_count(const HeadedRows& table, int position) {
  const std::string& heading = table.headings[position].text;
  if (trimmed(heading) != "#" && !is_among(squeezed(heading), "n no nos nr num")) return false;
  std::set<double> seen;
  return std::ranges::any_of(table.rows, [&](const Row& row) {
    const std::optional<double> number = plain_number(row.at(position).text);
    return number && !seen.insert(*number).second;
  });
}

std::string unread_sentence(std::string_view table, const std::vector<std::string>& headings) {
  const bool is_one = headings.size() == 1;
  return fmt::format("In {}, the column{} {} {} not read", in_quotes(table), is_one ? "" : "s",
                     list_of(headings, 12), is_one ? "is" : "are");
}

}  // namespace

void note_unread(const HeadedRows& table, const std::vector<int>& positions,
                 const std::vector<std::string>& absent, Findings& findings) {
  enum class Content : char { none, plain, telling };
  std::vector<Content> contents(table.headings.size());
  for (const Row& row : table.rows) {
    for (const int at : positions) {
      if (at >= std::ssize(row.cells)) break;
      if (contents[at] == Content::telling || row.cells[at].text.empty()) continue;
      contents[at] =
          !row.cells[at].is_number && is_telling_word(row.cells[at].text) ? Content::telling : Content::plain;
    }
  }
  std::vector<std::string> harmless;
  std::vector<std::string> bearing;
  std::string hint;
  for (const int at : positions) {
    const std::string& heading = table.headings[at].text;
    const std::string nearest =
        heading.size() > 3 && !only_describes(heading) ? did_you_mean(heading, absent) : "";
    const bool bears = contents[at] == Content::telling ||
                       (contents[at] == Content::plain &&
                        (!nearest.empty() || heading_bears(table.headings[at]) || may_be_a_count(table, at)));
    (bears ? bearing : harmless).push_back(in_quotes(heading));
    if (bears && hint.empty()) hint = nearest;
  }
  if (!harmless.empty()) findings.assume(unread_sentence(table.name, harmless) + ".");
  if (!bearing.empty())
    findings.warn(unread_sentence(table.name, bearing) + ", but may bear on the design" +
                  (hint.empty() ? "." : hint));
}

}  // namespace lightplan::core
