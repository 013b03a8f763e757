#pragma once

#include <optional>
#include <string>

#include "read/draft.hpp"
#include "read/tables/headings.hpp"
#include "read/tables/table.hpp"

namespace lightplan::core {

/// What some cells show of their decimal mark.
struct MarkEvidence {
  bool point = false;
  bool comma = false;
  bool whole_numbers = false;  ///< Beside 850, 1.234 may well be a thousand and more.

  void add(const Cell& cell, const Column& column);
  [[nodiscard]] bool any() const { return point || comma; }
};

/// Whether a cell is empty or says so, as `-` and `n/a` do.
[[nodiscard]] bool is_blank(const Cell& cell);

struct Measure {
  double value = 0;  ///< NaN after a fault. Lengths are in km.
  std::optional<DemandUnit> traffic_unit;
  bool is_per_km = false;      ///< Of a loss.
  bool is_whole_pmd = false;   ///< In ps, and no coefficient.
  int multiple = 1;            ///< The 4 of `4x100G`, whose value is 400.
  bool is_named_rate = false;  ///< The cell itself says that it is a rate.
};

/// Reads the cells of one column as people type numbers: with either decimal mark, thousands, a unit.
struct NumberReader {
  Column column;
  std::string unit;  ///< From the heading.
  MarkEvidence evidence;
  char delimiter = 0;

  /// Nothing for a blank cell.
  std::optional<Measure> read(const Cell& cell, const Origin& origin, std::string_view field,
                              Reading& reading) const;
};

}  // namespace lightplan::core
