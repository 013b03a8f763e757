#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "read/equipment/equipment.hpp"
#include "read/tables/own_tables.hpp"
#include "read/tables/records.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// The place in `settings` of `prices.terminal` or `prices.modules[0].mux`, or null for any other shape.
nlohmann::json* place_of_setting(nlohmann::json& settings, const std::string& path) {
  const std::vector<std::string> parts = split_list(path, ".[]");
  if (parts.size() != 2 && parts.size() != 4) return nullptr;
  nlohmann::json& value = settings[parts[0]][parts[1]];
  if (parts.size() == 2) return &value;
  const std::optional<double> index = plain_number(parts[2]);
  constexpr Range indices{.low = 0, .high = limits::link_budgets, .whole = true};
  if (value.is_number() || !index || !indices.holds(*index)) return nullptr;
  return &value[static_cast<std::size_t>(*index)][parts[3]];
}

}  // namespace

Equipment read_equipment_table(const Table& table, Reading& reading) {
  const auto columns = columns_of(TableKind::equipment);
  const std::optional<int> headings = find_heading_row(table, columns);
  if (!headings || count_headings(table.rows[*headings], columns.first(2)) < 2) {
    reading.findings.assume(fmt::format(
        "{} is not read as equipment: it lacks the columns setting and value.", in_quotes(table.name)));
    return {};
  }
  Records rows(table, columns, reading);
  nlohmann::json settings = nlohmann::json::object();
  std::map<std::string, int> row_of;
  while (rows.next()) {
    const std::string path = folded(rows.text("setting"));
    const std::optional<double> value = rows.number("value");
    if (path.empty() || !value || std::isnan(*value)) continue;
    nlohmann::json* place = place_of_setting(settings, path);
    if (place == nullptr) {
      rows.fail("setting", fmt::format("{} is not a setting such as prices.terminal", in_quotes(path)));
    } else if (!place->is_null()) {
      rows.fail("setting", fmt::format("{} is given twice", in_quotes(path)));
    } else {
      *place = *value;
      row_of[path] = rows.origin().row;
    }
  }
  std::vector<Diagnostic> faults;
  Equipment equipment = equipment_from_rows(settings, row_of, table.file, faults);
  reading.findings.fail(faults);
  return equipment;
}

}  // namespace lightplan::core
