#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "model/equipment.hpp"
#include "support/json.hpp"

namespace lightplan::core {

struct Setting {
  std::string_view section;  ///< Empty at the top of the file.
  std::string_view key;
  std::string path;
  Json value;  ///< A number, a text, or a list of objects that hold those.
  std::string_view meaning;
  int format_version = 1;
};

/// Every setting of the equipment's catalogue, in the file's order.
[[nodiscard]] std::vector<Setting> settings_of(const Equipment& equipment);

/// The first version of design.json that can hold this equipment.
[[nodiscard]] int format_version_for(const Equipment& equipment);

/// The settings that this version of design.json has, under the equipment file's sections and keys.
[[nodiscard]] Json equipment_json(const Equipment& equipment, int format_version = 2);

/// An equipment file with every setting and its meaning.
[[nodiscard]] std::string equipment_toml(const Equipment& equipment);

}  // namespace lightplan::core
