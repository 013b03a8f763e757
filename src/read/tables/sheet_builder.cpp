#include "read/tables/sheet_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "read/checks/findings.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {

void SheetBuilder::start_sheet(std::string_view name, bool is_hidden) {
  close_sheet();
  if (tables_.size() == limits::sheets) refuse(file_, past_limit(limits::sheets, "sheets"));
  const std::string clean = clean_name(name.substr(0, limits::name_bytes));
  tables_.push_back({.file = fmt::format("{}[{}]", file_, clean), .name = clean, .is_hidden = is_hidden});
}

void SheetBuilder::hide_row(int row) {
  spend(1, 0);
  hidden_rows_.insert(row);
}

void SheetBuilder::put_text(CellAddress at, std::string_view text, bool is_struck) {
  spend(0, text.size());
  text = trimmed(text);
  if (!text.empty())
    put(at, {.text = std::string(text), .is_void = is_error_text(text), .is_struck = is_struck});
}

void SheetBuilder::put_number(CellAddress at, double value, const CellStyle& style) {
  // Spreadsheets show 15 digits; those after them are the noise of a formula.
  const std::string text = fmt::format("{:.15g}", value);
  if (!std::isfinite(value)) return put_void(at, text);
  if (!style.is_date)
    return put(
        at, {.text = text, .is_number = true, .is_struck = style.is_struck, .shown_unit = style.shown_unit});
  using namespace std::chrono;
  constexpr double most_days = 3'000'000;
  const sys_days day_zero = is_from_1904_ ? sys_days(1904y / January / 1) : sys_days(1899y / December / 30);
  const year_month_day date = day_zero + days(static_cast<int>(std::clamp(value, 0.0, most_days)));
  put(at, {.text = fmt::format("a date (day {})", text),
           .is_void = true,
           .is_struck = style.is_struck,
           .date_year = static_cast<std::int16_t>(static_cast<int>(date.year()))});
}

void SheetBuilder::put_void(CellAddress at, std::string_view what) {
  spend(0, what.size());
  put(at, {.text = clean_name(what), .is_void = true});
}

void SheetBuilder::put_formula_without_value(CellAddress at) {
  put_void(at, "a formula with no saved value (open the workbook and save it)");
}

void SheetBuilder::put(CellAddress at, Cell cell) {
  const auto [row, column] = at;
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
    put({row->first, column}, cell);
  }
}

std::vector<Table> SheetBuilder::finish() {
  close_sheet();
  return std::move(tables_);
}

void SheetBuilder::close_sheet() {
  for (auto& [row, cells] : rows_)
    tables_.back().rows.push_back({row + 1, std::move(cells), hidden_rows_.contains(row)});
  rows_.clear();
  hidden_rows_.clear();
}

void SheetBuilder::spend(std::size_t cells, std::size_t bytes) {
  cells_ += cells;
  bytes_ += bytes;
  if (cells_ > limits::cells) refuse(file_, past_limit(limits::cells, "cells"));
  if (bytes_ > limits::unzipped_bytes) refuse(file_, past_limit(limits::unzipped_bytes >> 20U, "MB of text"));
}

}  // namespace lightplan::core
