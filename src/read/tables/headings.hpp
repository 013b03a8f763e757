#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "read/checks/limits.hpp"
#include "read/tables/table.hpp"

namespace lightplan::core {

/// How far down a table its headings may be.
inline constexpr int heading_search_rows = 50;

/// What a column holds, which decides the units that its heading and its cells may name.
enum class Quantity { text, number, length, loss, traffic, latitude, longitude, money, share };

struct Column {
  std::string_view name;  ///< Our own heading for it.
  /// Other headings, squeezed and parted by spaces. Each `|` starts a group that counts only where the table
  /// has none from before it.
  std::string_view others;
  Quantity quantity = Quantity::text;
  Range range;
  bool required = false;
};

enum class TableKind { nodes, links, huts, demands, routes, paths, equipment };
inline constexpr int table_kind_count = static_cast<int>(TableKind::equipment) + 1;

[[nodiscard]] std::span<const Column> columns_of(TableKind kind);
/// `links`
[[nodiscard]] std::string_view table_name(TableKind kind);
/// The kind that a file's or sheet's name states: `Links`, `fibre spans 2031`.
[[nodiscard]] std::optional<TableKind> kind_named(std::string_view name);

struct HeadingMatch {
  int rank = 0;      ///< Lower is surer.
  std::string unit;  ///< As in `Length (miles)`.
};

[[nodiscard]] std::optional<HeadingMatch> match_heading(std::string_view heading, const Column& column);
[[nodiscard]] int count_headings(const Row& row, std::span<const Column> columns);
/// For the kind of table that has the most of them.
[[nodiscard]] int count_known_headings(const Row& row);

}  // namespace lightplan::core
