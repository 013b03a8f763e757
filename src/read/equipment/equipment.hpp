#pragma once

#include <map>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/equipment.hpp"
#include "read/checks/findings.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core {

/// Whether a hut can hold regenerators where the input does not say.
[[nodiscard]] inline bool huts_regenerate_by_default(const Equipment& equipment) {
  return equipment.catalogue == CatalogueKind::report;
}

struct EquipmentReading {
  Equipment equipment;             ///< Valid even where there are faults.
  std::vector<Diagnostic> faults;  ///< Each at its key's path, or at its row.
  std::vector<std::string> notes;  ///< What was given and is not used, a sentence each.
  bool names_catalogue = false;

  /// Hands the faults and notes on.
  [[nodiscard]] Equipment report_to(Findings& findings) &&;
};

/// Reads an object with the equipment file's sections and keys; what it leaves out keeps its catalogue's
/// default. `chosen` overrules the catalogue that the object names.
[[nodiscard]] EquipmentReading equipment_from_json(const nlohmann::json& object, const std::string& file,
                                                   std::optional<CatalogueKind> chosen = {});

/// The same, for settings that came from a file with rows. `rows` holds the row of each key's path.
[[nodiscard]] EquipmentReading equipment_from_rows(const nlohmann::json& object,
                                                   const std::map<std::string, int>& rows,
                                                   const std::string& file,
                                                   std::optional<CatalogueKind> chosen = {});

/// The same, for the UTF-8 text of an equipment file.
[[nodiscard]] EquipmentReading equipment_from_toml(std::string_view text, const std::string& file,
                                                   std::optional<CatalogueKind> chosen = {});

}  // namespace lightplan::core
