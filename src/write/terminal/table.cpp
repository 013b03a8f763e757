#include "write/terminal/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// In terminal cells. fmt pads by display width, so the padding that it leaves out is the text's width.
std::size_t cells_of(const std::string& text) {
  const std::size_t wide_enough = 2 * text.size();
  return wide_enough + text.size() - fmt::formatted_size("{:<{}}", text, wide_enough);
}

}  // namespace

std::string aligned_rows(const TextRows& rows, std::string_view alignment) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], cells_of(row[column]));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (widths[column] == 0) continue;
      const std::string padding(widths[column] - cells_of(row[column]), ' ');
      const bool left = alignment[std::min(column, alignment.size() - 1)] == 'l';
      line += "  " + (left ? row[column] + padding : padding + row[column]);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    text += line + '\n';
  }
  return text;
}

std::string short_figure(double figure) {
  const double size = std::abs(figure);
  if (size == 0 || size >= 99.95) return with_thousands(figure);
  if (size < 0.095) return fmt::format("{:.2g}", figure);
  return fmt::format("{:.{}f}", figure, size < 9.995 ? 2 : 1);
}

}  // namespace lightplan::core
