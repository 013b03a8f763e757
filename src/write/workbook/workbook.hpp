#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

namespace lightplan::core {

/// It carries its value, for the readers that do not calculate.
struct CellFormula {
  std::string text;  ///< Without the `=`.
  double value = 0;
};

/// Text is always written as text, whatever it looks like.
using SheetCell = std::variant<std::monostate, std::string, double, CellFormula>;
using SheetRow = std::vector<SheetCell>;
using RowSink = std::function<void(const SheetRow&)>;

struct SheetColumn {
  std::string heading;
  double width = 14;          ///< Characters.
  std::string number_format;  ///< Excel's, such as `#,##0.0`.
  bool totalled = false;      ///< In a last row, which CSV leaves out. Never the first column.
};

/// A table whose rows are made as they are written, so a large one is never held whole.
struct Sheet {
  std::string name;
  std::vector<SheetColumn> columns;
  std::function<void(const RowSink&)> rows;  ///< Cells past the last column are left out.
  bool filtered = true;                      ///< Whether the headings get filter buttons.
};

/// The most rows that Excel holds, less the headings and the totals.
inline constexpr int most_sheet_rows = 1'048'576 - 2;

/// An .xlsx file with frozen headings. Rows past `rows_per_sheet` go on in `NAME 2`, and so on.
[[nodiscard]] std::string workbook_bytes(const std::vector<Sheet>& sheets,
                                         int rows_per_sheet = most_sheet_rows);

/// RFC 4180, in UTF-8 with the byte-order mark that Excel needs. Text that a spreadsheet would run as a
/// formula gets an apostrophe before it.
[[nodiscard]] std::string csv_text(const Sheet& sheet);

}  // namespace lightplan::core
