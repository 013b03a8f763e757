#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "read/assembly/directions.hpp"
#include "read/tables/demand_tables.hpp"
#include "read/tables/records.hpp"
#include "read/text/numbers.hpp"
#include "read/text/service_words.hpp"
#include "read/text/units.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

struct MatrixCorner {
  int row = 0;     ///< That of the names across the top.
  int column = 0;  ///< That of the names down the side.
};

int first_filled_column(const Row& row) {
  return static_cast<int>(
      std::ranges::find_if(row.cells, [](const Cell& cell) { return !cell.text.empty(); }) -
      row.cells.begin());
}

bool is_total_label(const Cell& cell) {
  const std::string word = squeezed(cell.text);
  return word == "total" || word == "sum" || word == "grandtotal";
}

/// In the first rows from there. A list has a node's name beside each number.
bool holds_mostly_numbers(const Table& table, int first_row, int first_column) {
  int cells = 0;
  int words = 0;
  for (int row = first_row; row < std::min<int>(first_row + 5, std::ssize(table.rows)); ++row) {
    for (int at = first_column; at < std::ssize(table.rows[row].cells); ++at, ++cells) {
      const Cell& cell = table.rows[row].cells[at];
      const TypedNumber number = typed_number(cell.text);
      if (!is_blank(cell) && folded(cell.text) != "x" && !number.with_point && !number.with_comma &&
          !cell.is_void && !rate_named(cell.text))
        ++words;
    }
  }
  return 3 * words < cells;
}

/// The first row with names of which at least half come again down the side.
std::optional<MatrixCorner> find_matrix_corner(const Table& table) {
  for (int top = 0; top + 1 < std::min<int>(std::ssize(table.rows), heading_search_rows); ++top) {
    const int side = first_filled_column(table.rows[top + 1]);
    std::unordered_set<std::string> across;
    for (int at = side + 1; at < std::ssize(table.rows[top].cells); ++at)
      across.insert(folded(clean_name(table.rows[top].at(at).text)));
    across.erase("");
    const std::size_t names = across.size();
    if (names < 2 || !holds_mostly_numbers(table, top + 1, side + 1)) continue;
    const std::size_t end = std::min(table.rows.size(), top + 2 + 2 * names);
    for (std::size_t at = top + 1; at < end; ++at)
      across.erase(folded(clean_name(table.rows[at].at(side).text)));
    if (2 * across.size() <= names) return MatrixCorner{top, side};
  }
  return std::nullopt;
}

/// A unit in the corner, in a title or in the table's name.
std::string find_matrix_unit(const Table& table, const MatrixCorner& corner) {
  std::vector<std::string> texts = {table.rows[corner.row].at(corner.column).text};
  for (int row = corner.row; row-- > 0;) {
    for (const Cell& cell : table.rows[row].cells) texts.push_back(cell.text);
  }
  texts.push_back(table.name);
  return traffic_unit_within(texts);
}

void read_matrix_cells(const Table& table, const MatrixCorner& corner, std::vector<DraftDemand>& demands,
                       Reading& reading) {
  const Row& top = table.rows[corner.row];
  const auto rows = std::span(table.rows).subspan(corner.row + 1);
  NumberReader numbers{
      {"", "", Quantity::traffic, valid::traffic}, find_matrix_unit(table, corner), {}, table.delimiter};
  for (const Row& row : rows) {
    for (int at = corner.column + 1; at < std::ssize(row.cells); ++at)
      numbers.evidence.add(row.cells[at], numbers.column);
  }
  if (const std::string& first = rows[0].at(corner.column).text;
      top.at(corner.column).text == first && top.at(corner.column + 1).text != first) {
    return reading.findings.fail(
        Origin::of_file(table.file).at_row(top.number), "",
        "the names across the top stand one column too far left. Start the row with an empty cell");
  }
  // A source for each column, so that a fault names the column by its node.
  std::vector<std::shared_ptr<const Source>> sources;
  for (const Cell& heading : top.cells) {
    const std::string name = clean_name(heading.text);
    sources.push_back(std::make_shared<Source>(
        Source{table.file, true, {{"from", ""}, {"to", name}, {"wavelengths", name}}}));
  }
  std::vector<std::string> hidden;
  std::vector<std::string> struck;
  for (const Row& row : rows) {
    if (is_total_label(row.at(corner.column))) continue;
    if (row.is_hidden) hidden.push_back(std::to_string(row.number));
    if (std::ranges::any_of(row.cells, &Cell::is_struck)) struck.push_back(std::to_string(row.number));
    const std::string from = clean_name(row.at(corner.column).text);
    for (int at = corner.column + 1; at < std::ssize(row.cells); ++at) {
      if (is_blank(row.cells[at]) || is_total_label(top.at(at))) continue;
      const std::string to = clean_name(top.at(at).text);
      const Origin origin{sources[std::min<std::size_t>(at, sources.size() - 1)], row.number};
      if (from.empty() || to.empty()) {
        reading.findings.fail(origin, "",
                              fmt::format("the matrix has {} in a {} that names no node",
                                          in_quotes(row.cells[at].text), from.empty() ? "row" : "column"));
        break;
      }
      if (row.at(corner.column).is_void || top.at(at).is_void) {
        reading.findings.fail(
            origin, "",
            fmt::format("a node's name has no true value: it holds {}", top.at(at).is_void ? to : from));
        break;
      }
      if (from == to && folded(row.cells[at].text) == "x") continue;
      const Measure size = *numbers.read(row.cells[at], origin, "wavelengths", reading);
      if (size.value > 0) demands.push_back({origin, from, to, size.value, size.traffic_unit});
      reading.findings.check_limit(origin, demands.size(), 2 * limits::demands, "filled cells");
    }
  }
  warn_of_marked_rows(table, hidden, struck, reading.findings);
  merge_demand_directions(demands, reading.findings);
}

}  // namespace

bool is_demand_matrix(const Table& table) { return find_matrix_corner(table).has_value(); }

std::optional<DemandRows> read_demand_matrix(const Table& table, Reading& reading) {
  const std::optional<MatrixCorner> corner = find_matrix_corner(table);
  const std::optional<int> headings = find_heading_row(table, columns_of(TableKind::demands));
  // A matrix of nodes named A and B has a row that looks like headings, but that row is its top.
  const bool is_list = headings && corner && *headings < corner->row &&
                       count_headings(table.rows[*headings], columns_of(TableKind::demands)) >= 3;
  if (!corner || is_list) return std::nullopt;
  DemandRows found;
  read_matrix_cells(table, *corner, found.demands, reading);
  return found;
}

}  // namespace lightplan::core
