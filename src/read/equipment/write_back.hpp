#pragma once

#include <string>

#include "model/equipment.hpp"
#include "support/json.hpp"

namespace lightplan::core {

/// Every setting, under the equipment file's sections and keys.
[[nodiscard]] Json equipment_json(const Equipment& equipment);

/// An equipment file with every setting and its meaning.
[[nodiscard]] std::string equipment_toml(const Equipment& equipment);

}  // namespace lightplan::core
