#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "read/equipment/equipment.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// toml++ limits the nesting of brackets but not of dotted keys, which it follows by recursion.
constexpr int most_toml_dots = 4000;
constexpr int deepest_setting = 4;

nlohmann::json toml_as_json(const toml::node& node, const std::string& path, int depth,
                            std::map<std::string, int>& rows) {
  rows[path] = static_cast<int>(node.source().begin.line);
  if (node.is_integer()) return node.as_integer()->get();
  if (node.is_floating_point()) return node.as_floating_point()->get();
  if (node.is_string()) return node.as_string()->get();
  nlohmann::json result;
  if (node.is_table() && depth < deepest_setting) {
    result = nlohmann::json::object();
    for (const auto& [key, value] : *node.as_table()) {
      const std::string name(key.str());
      result[name] =
          toml_as_json(value, depth == 0 ? name : fmt::format("{}.{}", path, name), depth + 1, rows);
    }
  } else if (node.is_array() && depth < deepest_setting) {
    result = nlohmann::json::array();
    for (const toml::node& entry : *node.as_array()) {
      result.push_back(toml_as_json(entry, fmt::format("{}[{}]", path, result.size()), depth + 1, rows));
    }
  }
  return result;
}

}  // namespace

EquipmentReading equipment_from_toml(std::string_view text, const std::string& file,
                                     std::optional<CatalogueKind> chosen) {
  const auto unreadable = [&](int row, std::string message) {
    return EquipmentReading{default_equipment(chosen.value_or(CatalogueKind::report)),
                            {{file, row, "", std::move(message)}}};
  };
  if (std::ranges::count(text, '.') > most_toml_dots)
    return unreadable(0, fmt::format("there are more than {} dots, which is the limit", most_toml_dots));
  try {
    std::map<std::string, int> rows;
    const nlohmann::json settings = toml_as_json(toml::parse(text), "", 0, rows);
    return equipment_from_rows(settings, rows, file, chosen);
  } catch (const toml::parse_error& error) {
    return unreadable(static_cast<int>(error.source().begin.line),
                      "this is not valid TOML: " + clean_name(error.description()));
  }
}

}  // namespace lightplan::core
