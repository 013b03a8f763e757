#pragma once

#include <map>
#include <string_view>
#include <vector>

namespace lightplan::core {

/// What a cell's style says of its content.
struct CellStyle {
  bool is_date = false;
  const char* shown_unit = nullptr;
  bool is_struck = false;
};

/// A workbook's styles. Fonts and styles are numbered in the order in which they are added.
class CellStyles {
 public:
  void add_format(int id, std::string_view code);
  void add_font(bool is_struck) { struck_fonts_.push_back(is_struck); }
  void add_style(int format_id, std::size_t font) { styles_.emplace_back(format_id, font); }
  [[nodiscard]] CellStyle operator[](std::size_t style) const;

 private:
  std::map<int, CellStyle> formats_;
  std::vector<bool> struck_fonts_;
  std::vector<std::pair<int, std::size_t>> styles_;
};

}  // namespace lightplan::core
