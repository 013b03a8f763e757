#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "read/tables/cell_styles.hpp"
#include "read/tables/table.hpp"

namespace lightplan::core {

struct CellAddress {
  int row = 0;
  int column = 0;
};

/// Gathers a workbook's cells, which are sparse and may come in any order, into tables within the limits.
/// Rows and columns count from 0.
class SheetBuilder {
 public:
  explicit SheetBuilder(std::string file) : file_(std::move(file)) {}

  void count_days_from_1904() { is_from_1904_ = true; }
  void start_sheet(std::string_view name, bool is_hidden);
  void hide_row(int row);
  void put_text(CellAddress at, std::string_view text, bool is_struck);
  /// A date stays no number: it is what a spreadsheet makes of a typed `1.5` in some countries.
  void put_number(CellAddress at, double value, const CellStyle& style);
  /// For an error, or whatever else is no value.
  void put_void(CellAddress at, std::string_view what);
  void put_formula_without_value(CellAddress at);
  /// A cell that is merged down over rows counts in each of them.
  void merge_down(int first_row, int last_row, int column);
  [[nodiscard]] std::vector<Table> finish();

 private:
  void put(CellAddress at, Cell cell);
  void close_sheet();
  void spend(std::size_t cells, std::size_t bytes);

  std::string file_;
  std::vector<Table> tables_;
  std::map<int, std::vector<Cell>> rows_;
  std::set<int> hidden_rows_;
  bool is_from_1904_ = false;
  std::size_t cells_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace lightplan::core
