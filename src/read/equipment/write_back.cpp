#include "read/equipment/write_back.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <type_traits>

#include "model/settings.hpp"
#include "read/equipment/fields.hpp"

namespace lightplan::core {
namespace {

Json setting_json(const EquipmentField& field) {
  return std::visit(
      []<typename Value>(Value* value) {
        if constexpr (std::is_arithmetic_v<Value> || std::is_same_v<Value, std::string>) {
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
  if (value.is_string()) return value.dump();
  std::string text;
  for (const auto& [key, part] : value.items()) {
    text += value.is_array() ? fmt::format("  {},\n", setting_toml(part))
                             : fmt::format("{}{} = {}", text.empty() ? "" : ", ", key, setting_toml(part));
  }
  return value.is_array() ? "[\n" + text + "]" : "{ " + text + " }";
}

}  // namespace

std::vector<Setting> settings_of(const Equipment& equipment) {
  std::vector<Setting> settings = {
      {"", catalogue_key, std::string(catalogue_key), Json(name_of(equipment.catalogue, catalogue_names)),
       R"("report" or "coherent". It decides which other settings there are, and their defaults.)", 2}};
  EquipmentForm form(equipment);
  for (const EquipmentField& field : fields_of(form)) {
    settings.push_back(
        {field.section, field.key, field.path(), setting_json(field), field.meaning, field.format_version});
  }
  return settings;
}

int format_version_for(const Equipment& equipment) {
  const auto reads_the_same = [](const Setting& given, const Setting& by_default) {
    return given.format_version == 1 || given.value == by_default.value;
  };
  return std::ranges::equal(settings_of(equipment), settings_of(Equipment()), reads_the_same) ? 1 : 2;
}

Json equipment_json(const Equipment& equipment, int format_version) {
  Json object;
  for (const Setting& setting : settings_of(equipment)) {
    if (setting.format_version > format_version) continue;
    (setting.section.empty() ? object : object[std::string(setting.section)])[std::string(setting.key)] =
        setting.value;
  }
  return object;
}

std::string equipment_toml(const Equipment& equipment) {
  std::string text =
      "# Equipment for Lightplan. A setting that is left out keeps its default; a list is replaced whole.\n"
      "# Prices are in any one currency.\n\n";
  std::string_view section;
  for (const Setting& setting : settings_of(equipment)) {
    if (setting.section != section) text += fmt::format("\n[{}]\n", setting.section);
    section = setting.section;
    text += fmt::format("# {}\n{} = {}\n", setting.meaning, setting.key, setting_toml(setting.value));
  }
  return text;
}

}  // namespace lightplan::core
