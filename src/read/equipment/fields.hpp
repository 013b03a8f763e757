#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/equipment.hpp"
#include "read/checks/limits.hpp"

namespace lightplan::core {

/// The equipment as its file states it: a band by its edges, where the model has a grid of slots.
struct EquipmentForm {
  explicit EquipmentForm(Equipment stated);

  Equipment equipment;
  double band_low_thz = 0;
  double band_high_thz = 0;
};

/// One setting of the equipment file. Every reader and writer of equipment goes by these.
struct EquipmentField {
  std::string_view section;  ///< Empty at the top of the file, and in a list's entry.
  std::string_view key;
  std::variant<double*, int*, std::string*, std::vector<Module>*, std::vector<LinkBudget>*,
               std::vector<Transponder>*, std::vector<TransponderMode>*, std::vector<FibreType>*>
      value;
  Range range;  ///< Of a list or a text, its length. An entry may leave out a text that may be empty.
  std::string_view meaning;
  std::optional<CatalogueKind> only_in;
  int format_version = 1;  ///< The first version of design.json that has it.

  /// `prices.terminal`
  [[nodiscard]] std::string path() const;
};

/// The key that chooses the catalogue, and with it the other fields.
inline constexpr std::string_view catalogue_key = "catalogue";

/// The fields that the form's catalogue has, in the file's order, pointing into the form.
[[nodiscard]] std::vector<EquipmentField> fields_of(EquipmentForm& form);
/// The fields of a list's entry.
[[nodiscard]] std::vector<EquipmentField> fields_of(Module& module);
[[nodiscard]] std::vector<EquipmentField> fields_of(LinkBudget& budget);
[[nodiscard]] std::vector<EquipmentField> fields_of(Transponder& transponder);
[[nodiscard]] std::vector<EquipmentField> fields_of(TransponderMode& mode);
[[nodiscard]] std::vector<EquipmentField> fields_of(FibreType& type);

/// Whether the setting at a path such as `modes[2].name` holds text, in either catalogue.
[[nodiscard]] bool is_text_setting(std::string_view path);

}  // namespace lightplan::core
