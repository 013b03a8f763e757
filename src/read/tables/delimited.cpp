#include "read/tables/delimited.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include "read/checks/findings.hpp"
#include "read/tables/headings.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

class RowSplitter {
 public:
  RowSplitter(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

  [[nodiscard]] bool done() const { return at_ >= text_.size(); }
  [[nodiscard]] bool quote_left_open() const { return quote_left_open_; }
  [[nodiscard]] std::size_t cell_count() const { return cell_count_; }

  /// The next row, with its empty last cells.
  Row next() {
    Row row{.number = line_};
    do {
      Cell& cell = row.cells.emplace_back(Cell{next_cell()});
      cell.is_void = is_error_text(cell.text);
    } while (++cell_count_ <= limits::cells && take(delimiter_));
    while (take('\r') && text_.substr(at_).starts_with("\r\n")) {
    }
    take('\n');
    ++line_;
    return row;
  }

 private:
  bool take(char wanted) {
    if (done() || text_[at_] != wanted) return false;
    ++at_;
    return true;
  }

  std::string next_cell() {
    while (take(' ')) {
    }
    std::string cell;
    if (text_.substr(at_).starts_with("=\"")) ++at_;  // Excel's way to keep leading zeros.
    if (take('"')) read_quoted(cell);
    const std::size_t start = at_;
    while (!done() && text_[at_] != delimiter_ && text_[at_] != '\n' && text_[at_] != '\r') ++at_;
    cell += text_.substr(start, at_ - start);
    std::string_view content = trimmed(cell);
    const std::size_t first = content.find_first_not_of('\'');
    if (first > 0 && first != std::string_view::npos && content.find_first_of("=+-@", first) == first) {
      content.remove_prefix(1);
    }
    return std::string(content);
  }

  void read_quoted(std::string& cell) {
    while (!done()) {
      if (take('"')) {
        if (!take('"')) return;
        cell += '"';
      } else {
        if (text_[at_] == '\n') ++line_;
        cell += text_[at_++];
      }
    }
    quote_left_open_ = true;
  }

  std::string_view text_;
  char delimiter_;
  std::size_t at_ = 0;
  std::size_t cell_count_ = 0;
  int line_ = 1;
  bool quote_left_open_ = false;
};

/// The delimiter that brings out the most known headings, and then the most rows of one width.
char detect_delimiter(std::string_view text) {
  if (const std::string_view first = text.substr(text.starts_with('"') ? 1 : 0);
      first.starts_with("sep=") && first.size() > 4) {
    if (std::string_view(",;\t|").find(first[4]) != std::string_view::npos) return first[4];
  }
  struct Trial {
    char delimiter;
    RowSplitter splitter;
    std::pair<int, int> score;
    std::map<std::size_t, int> widths;
  };
  std::vector<Trial> trials;
  for (const char delimiter : {'\t', ';', ',', '|'})
    trials.push_back({delimiter, {text.substr(0, 1U << 16U), delimiter}});
  const auto best = [&] { return std::ranges::max_element(trials, {}, &Trial::score); };
  for (int count = 0; count < heading_search_rows && best()->score.first < 2; ++count) {
    for (Trial& trial : trials) {
      if (trial.splitter.done()) continue;
      const Row row = trial.splitter.next();
      trial.score.first = std::max(trial.score.first, count_known_headings(row));
      if (row.cells.size() > 1)
        trial.score.second = std::max(trial.score.second, ++trial.widths[row.cells.size()]);
    }
  }
  return best()->score.second == 0 ? ',' : best()->delimiter;
}

}  // namespace

Table read_delimited(std::string_view text, const std::string& file) {
  Table table{file, std::filesystem::path(file).stem().string(), detect_delimiter(text), {}};
  RowSplitter splitter(text, table.delimiter);
  while (!splitter.done()) {
    Row row = splitter.next();
    if (splitter.quote_left_open()) refuse(file, "a quote (\") opens here and is never closed", row.number);
    if (splitter.cell_count() > limits::cells) {
      refuse(file, past_limit(limits::cells, "cells"));
    }
    while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
    if (!row.cells.empty()) table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace lightplan::core
