#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "read/tables/table.hpp"

namespace lightplan::core {

/// Which of a workbook's cell styles show a number as a date.
class DateStyles {
 public:
  void add_format(int id, std::string_view code);
  /// Styles are numbered in the order in which they are added.
  void add_style(int format_id) { styles_.push_back(format_id); }
  [[nodiscard]] bool is_date(std::size_t style) const;

 private:
  std::map<int, bool> formats_;
  std::vector<int> styles_;
};

/// Gathers a workbook's cells, which are sparse and may come in any order, into tables within the limits.
/// Rows and columns count from 0.
class SheetBuilder {
 public:
  explicit SheetBuilder(std::string file) : file_(std::move(file)) {}

  void start_sheet(std::string_view name);
  void put_text(int row, int column, std::string_view text);
  /// A date stays no number: it is what a spreadsheet makes of a typed `1.5` in some countries.
  void put_number(int row, int column, double value, bool is_date);
  /// A cell that is merged down over rows counts in each of them.
  void merge_down(int first_row, int last_row, int column);
  [[nodiscard]] std::vector<Table> finish();

 private:
  void put(int row, int column, Cell cell);
  void close_sheet();
  void spend(std::size_t cells, std::size_t bytes);

  std::string file_;
  std::vector<Table> tables_;
  std::map<int, std::vector<Cell>> rows_;
  std::size_t cells_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace lightplan::core
