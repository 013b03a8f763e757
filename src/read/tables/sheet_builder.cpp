#include "read/tables/sheet_builder.hpp"

#include <fmt/core.h>

#include <cmath>

#include "read/checks/findings.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {

void DateStyles::add_format(int id, std::string_view code) {
  bool is_date = false;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char sign = code[at];
    if (sign == '"' || sign == '[') {
      at = std::min(code.find(sign == '"' ? '"' : ']', at + 1), code.size());
    } else if (sign == '\\' || sign == '_' || sign == '*') {
      ++at;
    } else if (sign == '0' || sign == '#') {
      is_date = false;
      break;
    } else {
      is_date = is_date || std::string_view("dmyhDMYH").find(sign) != std::string_view::npos;
    }
  }
  formats_[id] = is_date;
}

bool DateStyles::is_date(std::size_t style) const {
  if (style >= styles_.size()) return false;
  const int id = styles_[style];
  if (const auto format = formats_.find(id); format != formats_.end()) return format->second;
  return (id >= 14 && id <= 22) || (id >= 45 && id <= 47);  // Excel's built-in dates and times.
}

void SheetBuilder::start_sheet(std::string_view name) {
  close_sheet();
  if (tables_.size() == limits::sheets) refuse(file_, past_limit(limits::sheets, "sheets"));
  const std::string clean = clean_name(name.substr(0, limits::name_bytes));
  tables_.push_back({fmt::format("{}[{}]", file_, clean), clean});
}

void SheetBuilder::put_text(int row, int column, std::string_view text) {
  spend(0, text.size());
  text = trimmed(text);
  if (!text.empty()) put(row, column, {std::string(text)});
}

void SheetBuilder::put_number(int row, int column, double value, bool is_date) {
  // Spreadsheets show 15 digits; those after them are the noise of a formula.
  const std::string text = fmt::format("{:.15g}", value);
  put(row, column, is_date ? Cell{fmt::format("a date (day {})", text)} : Cell{text, std::isfinite(value)});
}

void SheetBuilder::put(int row, int column, Cell cell) {
  constexpr int most_rows = 1 << 20;
  constexpr int most_columns = 1 << 14;
  if (row < 0 || row >= most_rows || column < 0 || column >= most_columns) {
    refuse(file_, "the workbook is damaged: a cell lies outside its sheet");
  }
  std::vector<Cell>& cells = rows_[row];
  if (column >= std::ssize(cells)) {
    spend(column + 1 - cells.size(), 0);
    cells.resize(column + 1);
  }
  cells[column] = std::move(cell);
}

void SheetBuilder::merge_down(int first_row, int last_row, int column) {
  auto row = rows_.find(first_row);
  if (row == rows_.end() || column < 0 || column >= std::ssize(row->second)) return;
  const Cell cell = row->second[column];
  if (cell.text.empty()) return;
  for (++row; row != rows_.end() && row->first <= last_row; ++row) {
    spend(1, cell.text.size());
    put(row->first, column, cell);
  }
}

std::vector<Table> SheetBuilder::finish() {
  close_sheet();
  return std::move(tables_);
}

void SheetBuilder::close_sheet() {
  for (auto& [row, cells] : rows_) tables_.back().rows.push_back({row + 1, std::move(cells)});
  rows_.clear();
}

void SheetBuilder::spend(std::size_t cells, std::size_t bytes) {
  cells_ += cells;
  bytes_ += bytes;
  if (cells_ > limits::cells) refuse(file_, past_limit(limits::cells, "cells"));
  if (bytes_ > limits::unzipped_bytes) refuse(file_, past_limit(limits::unzipped_bytes >> 20U, "MB of text"));
}

}  // namespace lightplan::core
