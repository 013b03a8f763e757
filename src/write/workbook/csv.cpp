#include <fmt/core.h>

#include <cmath>

#include "write/workbook/workbook.hpp"

namespace lightplan::core {
namespace {

/// Apostrophes are passed over, so that a reader can always tell the one that we added.
bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of('\'');
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

void append_csv_text(std::string& csv, std::string_view text) {
  const bool quoted = text.find_first_of(",;\"\t\r\n") != std::string_view::npos;
  if (quoted) csv += '"';
  if (looks_like_formula(text)) csv += '\'';
  for (const char letter : text) csv.append(letter == '"' ? 2 : 1, letter);
  if (quoted) csv += '"';
}

void append_csv_row(std::string& csv, const SheetRow& row, std::size_t columns) {
  for (std::size_t at = 0; at < columns; ++at) {
    if (at > 0) csv += ',';
    if (at >= row.size()) continue;
    if (const auto* text = std::get_if<std::string>(&row[at])) append_csv_text(csv, *text);
    if (const auto* number = std::get_if<double>(&row[at]); number != nullptr && std::isfinite(*number))
      csv += fmt::format("{}", *number);
    if (const auto* formula = std::get_if<CellFormula>(&row[at])) csv += fmt::format("{}", formula->value);
  }
  csv += "\r\n";
}

}  // namespace

std::string csv_text(const Sheet& sheet) {
  std::string csv = "\xEF\xBB\xBF";
  SheetRow headings;
  for (const SheetColumn& column : sheet.columns) headings.emplace_back(column.heading);
  append_csv_row(csv, headings, headings.size());
  sheet.rows([&](const SheetRow& row) { append_csv_row(csv, row, headings.size()); });
  return csv;
}

}  // namespace lightplan::core
