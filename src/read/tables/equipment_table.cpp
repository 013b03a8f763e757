#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "read/equipment/equipment.hpp"
#include "read/equipment/fields.hpp"
#include "read/tables/own_tables.hpp"
#include "read/tables/records.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// The place in `settings` of `currency`, `prices.terminal` or `prices.modules[0].mux`. Null for a path that
/// is too deep, or that runs through another setting's value.
nlohmann::json* place_of_setting(nlohmann::json& settings, const std::string& path) {
  const std::vector<std::string> parts = split_list(path, ".[]");
  if (parts.empty() || parts.size() > 4) return nullptr;
  constexpr Range indices{.low = 0, .high = limits::link_budgets, .whole = true};
  nlohmann::json* place = &settings;
  for (const std::string& part : parts) {
    const std::optional<double> index = plain_number(part);
    if (index && !indices.holds(*index)) return nullptr;
    if (!place->is_null() && !(index ? place->is_array() : place->is_object())) return nullptr;
    place = index ? &(*place)[static_cast<std::size_t>(*index)] : &(*place)[part];
  }
  return place;
}

/// Null for an empty or a faulty cell.
nlohmann::json value_of_setting(Records& rows, const std::string& path) {
  if (rows.cell("value").is_void) {
    rows.fail("value", "the cell has no true value: it holds " + rows.cell("value").text);
    return {};
  }
  if (is_text_setting(path))
    return rows.word("value").empty() ? nlohmann::json() : nlohmann::json(rows.word("value"));
  if (path.ends_with("highest_fill") && rows.text("value").ends_with('%')) {
    const TypedNumber percent = typed_number(rows.text("value"));
    if (percent.unit == "%" && (percent.with_point || percent.with_comma) && !percent.is_ambiguous())
      return rounded(percent.with_point.value_or(percent.with_comma.value_or(0)) / 100, 12);
  }
  const std::optional<double> number = rows.number("value");
  if (!number) rows.fail("value", "the cell is empty");
  return number && !std::isnan(*number) ? nlohmann::json(*number) : nlohmann::json();
}

}  // namespace

std::optional<Equipment> read_equipment_table(const Table& table, Reading& reading) {
  const auto columns = columns_of(TableKind::equipment);
  const std::optional<int> headings = find_heading_row(table, columns);
  if (!headings || count_headings(table.rows[*headings], columns.first(2)) < 2) {
    reading.findings.warn(fmt::format("{} is not read as equipment: it lacks the columns setting and value.",
                                      in_quotes(table.name)));
    return std::nullopt;
  }
  Records rows(table, columns, reading);
  nlohmann::json settings = nlohmann::json::object();
  std::map<std::string, int> row_of;
  while (rows.next()) {
    const std::string path = folded(rows.text("setting"));
    const nlohmann::json value = path.empty() ? nlohmann::json() : value_of_setting(rows, path);
    if (value.is_null()) continue;
    nlohmann::json* place = place_of_setting(settings, path);
    if (place == nullptr) {
      rows.fail("setting", fmt::format("{} is not a setting such as prices.terminal", in_quotes(path)));
    } else if (!place->is_null()) {
      rows.fail("setting", fmt::format("{} is given twice", in_quotes(path)));
    } else {
      *place = value;
      row_of[path] = rows.origin().row;
    }
  }
  EquipmentReading read = equipment_from_rows(settings, row_of, table.file, reading.options.catalogue);
  reading.catalogue_chosen |= read.names_catalogue;
  return std::move(read).report_to(reading.findings);
}

}  // namespace lightplan::core
