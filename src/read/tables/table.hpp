#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lightplan::core {

struct Cell {
  std::string text;                  ///< Trimmed.
  bool is_number = false;            ///< A workbook holds it as a number, so `text` has a decimal point.
  bool is_void = false;              ///< An error, a date or a formula with no value, which `text` describes.
  bool is_struck = false;            ///< Some of it is struck through.
  std::int16_t date_year = 0;        ///< Of a date.
  const char* shown_unit = nullptr;  ///< What a number's format puts after it, as `mi`.
};

struct Row {
  int number = 0;           ///< As the user's program shows it.
  std::vector<Cell> cells;  ///< The last is not empty.
  bool is_hidden = false;

  [[nodiscard]] const Cell& at(int column) const {
    static const Cell empty;
    return column >= 0 && column < std::ssize(cells) ? cells[column] : empty;
  }
};

/// A text file or a sheet, without its empty rows.
struct Table {
  std::string file;    ///< For messages.
  std::string name;    ///< The sheet's, or the file's without its ending.
  char delimiter = 0;  ///< 0 for a sheet.
  std::vector<Row> rows;
  bool only_records = false;  ///< A program made it, so no row is a comment or a total.
  bool is_hidden = false;
};

}  // namespace lightplan::core
