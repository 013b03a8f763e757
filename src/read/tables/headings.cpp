#include "read/tables/headings.hpp"

#include <algorithm>
#include <ranges>
#include <vector>

#include "read/text/units.hpp"
#include "read/text/vocabulary.hpp"

namespace lightplan::core {
namespace {

std::optional<int> rank_of_name(std::string_view name, const Column& column) {
  if (std::ranges::equal(name, std::views::filter(column.name, [](char letter) { return letter != '_'; })))
    return 0;
  const std::optional<int> group = group_holding(column.others, name);
  return group ? std::optional(*group + 1) : std::nullopt;
}

bool is_unit_of(const std::string& unit, const Column& column) {
  switch (column.quantity) {
    case Quantity::length:
      return km_in(unit).has_value();
    case Quantity::loss:
      return loss_unit(unit).has_value();
    case Quantity::traffic:
      return traffic_unit(unit).has_value();
    case Quantity::latitude:
    case Quantity::longitude:
      return group_holding("deg degrees decimal decimaldegrees dd wgs84 \u00b0", unit).has_value();
    case Quantity::money:
      return group_holding("usd eur gbp chf \u20ac \u00a3", unit).has_value();
    case Quantity::share:
      return is_among(unit, "percent pct");
    default:
      return column.name == "pmd" && is_pmd_coefficient_unit(unit);
  }
}

/// A way to read a heading: its first words are the name and the others its unit.
struct HeadingSplit {
  std::string name;
  std::string unit;
};

std::vector<HeadingSplit> splits_of(std::string_view heading) {
  std::vector<HeadingSplit> splits;
  const std::vector<std::string> words = heading.size() > 60 ? std::vector<std::string>() : words_of(heading);
  if (words.empty() || words.size() > 8) return splits;
  for (std::size_t name_words = words.size() + 1; name_words-- > 0;) {
    HeadingSplit& split = splits.emplace_back();
    for (std::size_t at = 0; at < words.size(); ++at) {
      if (at + 1 != name_words || words[at] != "in") (at < name_words ? split.name : split.unit) += words[at];
    }
  }
  return splits;
}

std::optional<HeadingMatch> match_splits(const std::vector<HeadingSplit>& splits, const Column& column) {
  constexpr int per_km_rank = 100;
  for (const auto& [name, unit] : splits) {
    if (!unit.empty() && column.quantity == Quantity::text) break;
    // The unit alone, as in `miles` or `gbps`.
    const bool is_unit_alone =
        name.empty() && unit.size() > 1 &&
        (column.name == "km" || (column.quantity == Quantity::loss && unit.starts_with("db")) ||
         (column.name == "traffic" && traffic_unit(unit) != DemandUnit::wavelengths));
    const std::optional<int> rank = is_unit_alone ? 0 : rank_of_name(name, column);
    if (!rank || (!unit.empty() && !is_unit_of(unit, column))) continue;
    // `Fibre km` is a length, but `Fibre` may be a kind or a count.
    if (unit.empty() && column.quantity == Quantity::length && is_among(name, "fibre fiber route")) continue;
    // `Attenuation` is given in dB as often as in dB/km.
    if (unit.empty() && column.quantity == Quantity::loss &&
        (name.starts_with("att") || name.starts_with("losscoef")))
      continue;
    // Of one length in two units, the km count; of a loss, the dB.
    if (loss_unit(unit) == LossUnit::db_per_km) return HeadingMatch{per_km_rank + *rank, unit};
    return HeadingMatch{2 * *rank + (km_in(unit).value_or(1) == 1 ? 0 : 1), unit};
  }
  return std::nullopt;
}

}  // namespace

std::optional<HeadingMatch> match_heading(std::string_view heading, const Column& column) {
  return match_splits(splits_of(heading), column);
}

int count_headings(const Row& row, std::span<const Column> columns) {
  constexpr int searched_cells = 200;
  std::vector<char> found(columns.size());
  for (int at = 0; at < std::min<int>(std::ssize(row.cells), searched_cells); ++at) {
    const std::string& text = row.cells[at].text;
    if (text.empty() || (text[0] >= '0' && text[0] <= '9')) continue;
    const std::vector<HeadingSplit> splits = splits_of(text);
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (match_splits(splits, columns[column])) found[column] = 1;
    }
  }
  return static_cast<int>(std::ranges::count(found, 1));
}

int count_known_headings(const Row& row) {
  int most = 0;
  for (int kind = 0; kind < table_kind_count; ++kind)
    most = std::max(most, count_headings(row, columns_of(static_cast<TableKind>(kind))));
  return most;
}

}  // namespace lightplan::core
