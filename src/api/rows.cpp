#include "api/rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <stdexcept>
#include <utility>
#include <variant>

#include "read/text/words.hpp"
#include "write/exports/tables.hpp"

namespace lightplan::detail {
namespace {

constexpr std::array<std::pair<std::string_view, std::vector<Row> Tables::*>, 6> row_tables = {{
    {"nodes", &Tables::nodes},
    {"links", &Tables::links},
    {"huts", &Tables::huts},
    {"demands", &Tables::demands},
    {"routes", &Tables::routes},
    {"paths", &Tables::paths},
}};

/// As the readers of files leave them: no row is empty, or ends in an empty cell.
void add_row(core::Table& table, int number, std::vector<core::Cell> cells) {
  while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
  if (!cells.empty()) table.rows.push_back({number, std::move(cells)});
}

Row row_of(const core::Sheet& sheet, const core::SheetRow& cells) {
  Row row;
  for (std::size_t at = 0; at < cells.size(); ++at) {
    Cell cell;
    if (const auto* text = std::get_if<std::string>(&cells[at])) cell = *text;
    if (const auto* number = std::get_if<double>(&cells[at])) cell = *number;
    if (!cell.empty()) row.emplace(sheet.columns[at].heading, std::move(cell));
  }
  return row;
}

}  // namespace

core::Table table_of(const std::vector<Row>& rows, std::string name, std::string file, int first_number) {
  std::set<std::string> headings;
  for (const Row& row : rows) {
    for (const auto& [heading, cell] : row) headings.insert(heading);
  }
  core::Table table{.file = std::move(file), .name = std::move(name), .only_records = true};
  std::vector<core::Cell> cells;
  cells.reserve(headings.size());
  for (const std::string& heading : headings) cells.push_back({core::clean_name(heading)});
  add_row(table, first_number - 1, std::exchange(cells, {}));
  for (int number = first_number; const Row& row : rows) {
    for (const std::string& heading : headings) {
      const auto found = row.find(heading);
      const Cell cell = found == row.end() ? Cell() : found->second;
      cells.push_back({core::clean_name(cell.text()), cell.number() && std::isfinite(*cell.number())});
    }
    add_row(table, number++, std::exchange(cells, {}));
  }
  return table;
}

core::Table table_of(const EquipmentSettings& settings, std::string file) {
  // The empty first row gives the table its headings, should there be no setting.
  std::vector<Row> rows = {Row{{"setting", Cell()}, {"value", Cell()}}};
  for (const auto& [path, value] : settings) {
    if (!value.empty()) rows.push_back({{"setting", path}, {"value", value}});
  }
  return table_of(rows, "equipment", std::move(file), 1);
}

std::vector<core::Table> tables_to_read(const Tables& tables) {
  if (tables.links.empty()) throw core::InputError("the network has no links");
  std::vector<core::Table> all;
  for (const auto& [name, rows] : row_tables) {
    if (!(tables.*rows).empty())
      all.push_back(table_of(tables.*rows, std::string(name), std::string(name), 1));
  }
  if (!tables.equipment.empty()) all.push_back(table_of(tables.equipment, "equipment"));
  return all;
}

void place_at_setting(core::Diagnostic& fault, const core::Table& settings) {
  const auto row = std::ranges::find(settings.rows, fault.row, &core::Row::number);
  if (fault.file != settings.file || fault.row == 0 || row == settings.rows.end()) return;
  fault.row = 0;
  // A fault in a setting, unlike one in a cell, already opens with a path: `"prices.oxc": must be`.
  const std::size_t path_end = fault.message.find("\": ");
  if (fault.column.empty() && fault.message.starts_with('"') && path_end != std::string::npos) {
    fault.column = fault.message.substr(1, path_end - 1);
    fault.message.erase(0, path_end + 3);
  } else {
    fault.column = row->at(0).text;
  }
}

Tables tables_of(const core::Problem& problem) {
  Tables tables{.name = problem.network.name};
  core::for_each_input_sheet(problem, [&](const core::Sheet& sheet) {
    std::vector<Row> rows;
    sheet.rows([&](const core::SheetRow& cells) { rows.push_back(row_of(sheet, cells)); });
    if (sheet.name == "equipment") {
      for (Row& row : rows) tables.equipment[row["setting"].text()] = row["value"];
      return;
    }
    const auto* place =
        std::ranges::find(row_tables, sheet.name, [](const auto& each) { return each.first; });
    if (place == row_tables.end()) throw std::logic_error("Tables has no place for the table " + sheet.name);
    tables.*place->second = std::move(rows);
  });
  // The wavelengths follow from a rate, and would stand in the way of an edit to it.
  for (Row& demand : tables.demands) {
    if (demand.contains("gbps")) demand.erase("wavelengths");
  }
  return tables;
}

}  // namespace lightplan::detail
