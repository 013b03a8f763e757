#include "read/equipment/write_back.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "read/equipment/fields.hpp"

namespace lightplan::core {
namespace {

Json setting_json(const EquipmentField& field) {
  return std::visit(
      []<typename Value>(Value* value) {
        if constexpr (std::is_arithmetic_v<Value>) {
          return Json(*value);
        } else {
          Json list = Json::array();
          for (auto& entry : *value) {
            Json& object = list.emplace_back();
            for (const EquipmentField& part : fields_of(entry))
              object[std::string(part.key)] = setting_json(part);
          }
          return list;
        }
      },
      field.value);
}

std::string setting_toml(const Json& value) {
  if (value.is_number()) return fmt::format("{}", value.get<double>());
  std::string text;
  for (const auto& [key, part] : value.items()) {
    text += value.is_array() ? fmt::format("  {},\n", setting_toml(part))
                             : fmt::format("{}{} = {}", text.empty() ? "" : ", ", key, setting_toml(part));
  }
  return value.is_array() ? "[\n" + text + "]" : "{ " + text + " }";
}

}  // namespace

Json equipment_json(const Equipment& equipment) {
  Equipment copy = equipment;
  Json object;
  for (const EquipmentField& field : fields_of(copy)) {
    object[std::string(field.section)][std::string(field.key)] = setting_json(field);
  }
  return object;
}

std::string equipment_toml(const Equipment& equipment) {
  std::string text =
      "# Equipment for Lightplan. A setting that is left out keeps its default; a list is replaced whole.\n"
      "# Prices are in any one currency.\n";
  Equipment copy = equipment;
  std::string_view section;
  for (const EquipmentField& field : fields_of(copy)) {
    if (field.section != section) text += fmt::format("\n[{}]\n", field.section);
    section = field.section;
    text += fmt::format("# {}\n{} = {}\n", field.meaning, field.key, setting_toml(setting_json(field)));
  }
  return text;
}

}  // namespace lightplan::core
