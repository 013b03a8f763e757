#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/equipment.hpp"
#include "read/equipment/fields.hpp"

// What the equipment's settings must be to each other, beyond each one's own range.

namespace lightplan::core {

struct SettingFault {
  std::string path;
  std::string message;
};

/// Sorts the lists that the model wants sorted, cuts the band into slots, and spells each mode's transponder
/// as the list does. Whether each mode can work is left to `why_unusable`.
[[nodiscard]] std::vector<SettingFault> settle_settings(EquipmentForm& form);

/// The cause and a remedy, where the mode could carry nothing on any line.
[[nodiscard]] std::optional<std::string> why_unusable(const TransponderMode& mode,
                                                      const Equipment& equipment);

}  // namespace lightplan::core
