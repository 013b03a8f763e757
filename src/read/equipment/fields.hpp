#pragma once

#include <string_view>
#include <variant>
#include <vector>

#include "model/equipment.hpp"
#include "read/checks/limits.hpp"

namespace lightplan::core {

/// One setting of the equipment file. Every reader and writer of equipment goes by these.
struct EquipmentField {
  std::string_view section;
  std::string_view key;
  std::variant<double*, int*, std::vector<Module>*, std::vector<LinkBudget>*> value;
  Range range;  ///< Of a list, its length.
  std::string_view meaning;
};

/// The fields of `equipment` in the file's order, pointing into it.
[[nodiscard]] std::vector<EquipmentField> fields_of(Equipment& equipment);
/// The fields of a list's entry. They have no section.
[[nodiscard]] std::vector<EquipmentField> fields_of(Module& module);
[[nodiscard]] std::vector<EquipmentField> fields_of(LinkBudget& budget);

}  // namespace lightplan::core
