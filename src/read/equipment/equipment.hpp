#pragma once

#include <map>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "model/equipment.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core {

/// Reads an object with the equipment file's sections and keys; what it leaves out keeps its default.
/// Faults are appended to `faults`, each at its key's path, and the result is valid even then.
[[nodiscard]] Equipment equipment_from_json(const nlohmann::json& object, const std::string& file,
                                            std::vector<Diagnostic>& faults);

/// The same, for settings that came from a file with rows. `rows` holds the row of each key's path.
[[nodiscard]] Equipment equipment_from_rows(const nlohmann::json& object,
                                            const std::map<std::string, int>& rows, const std::string& file,
                                            std::vector<Diagnostic>& faults);

/// The same, for the UTF-8 text of an equipment file.
[[nodiscard]] Equipment equipment_from_toml(std::string_view text, const std::string& file,
                                            std::vector<Diagnostic>& faults);

}  // namespace lightplan::core
