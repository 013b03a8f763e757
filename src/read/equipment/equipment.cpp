#include "read/equipment/equipment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/settings.hpp"
#include "read/equipment/consistency.hpp"
#include "read/equipment/fields.hpp"
#include "read/equipment/write_back.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

CatalogueKind other_catalogue(CatalogueKind catalogue) {
  return catalogue == CatalogueKind::report ? CatalogueKind::coherent : CatalogueKind::report;
}

/// A table leaves an empty part number out.
nlohmann::json without_empty_texts(const nlohmann::json& value) {
  nlohmann::json flat = value.flatten();
  for (auto entry = flat.begin(); entry != flat.end();)
    entry = entry->is_string() && entry->get<std::string>().empty() ? flat.erase(entry) : std::next(entry);
  return flat;
}

class EquipmentReader {
 public:
  explicit EquipmentReader(const std::string& file) : file_(file) {}

  EquipmentReading read(const nlohmann::json& object, std::optional<CatalogueKind> chosen) && {
    if (!object.is_object()) {
      fail("", "the equipment must be an object");
      return std::move(result_);
    }
    const std::optional<CatalogueKind> stated = stated_catalogue(object);
    result_.names_catalogue = stated.has_value();
    const CatalogueKind own = stated.value_or(CatalogueKind::report);
    catalogue_ = chosen.value_or(own);
    overruled_ = catalogue_ != own;
    result_.equipment = default_equipment(catalogue_);
    // Under a misspelt catalogue, each of its keys would be a fault too.
    if (!result_.faults.empty()) return std::move(result_);
    other_defaults_ = settings_of(default_equipment(other_catalogue(catalogue_)));
    EquipmentForm form(result_.equipment);
    read_table(object, fields_of(form), "", "");
    if (stated && overruled_) overrule(own, form.equipment);
    if (!passed_over_.empty()) {
      result_.notes.push_back(fmt::format("Defaults of the {} catalogue in the equipment are not used: {}.",
                                          name_of(own, catalogue_names), list_of(passed_over_, 16)));
    }
    if (result_.faults.empty()) {
      for (SettingFault& fault : settle_settings(form)) fail(fault.path, std::move(fault.message));
    }
    if (result_.faults.empty()) check_modes(form.equipment, object.contains("modes"));
    if (result_.faults.empty()) result_.equipment = std::move(form.equipment);
    return std::move(result_);
  }

 private:
  void fail(const std::string& path, std::string message) {
    result_.faults.push_back({file_, 0, path, std::move(message)});
  }

  std::optional<CatalogueKind> stated_catalogue(const nlohmann::json& object) {
    const auto value = object.find(catalogue_key);
    if (value == object.end()) return std::nullopt;
    const std::string name = value->is_string() ? clean_name(value->get<std::string>()) : "";
    const auto catalogue = named<CatalogueKind>(folded(name), catalogue_names);
    if (!catalogue) {
      fail(std::string(catalogue_key),
           R"(must be "report" or "coherent")" + (name.empty() ? "" : ", not " + in_quotes(name)));
    }
    return catalogue;
  }

  /// A copy of the report's defaults has no margin, and must not take the coherent catalogue's away. Nor
  /// must a copy of the coherent ones make the report's terminals carry 400 Gb/s.
  void overrule(CatalogueKind stated, Equipment& equipment) {
    result_.notes.push_back(fmt::format("The {} catalogue is used, as asked, though the equipment names {}.",
                                        name_of(catalogue_, catalogue_names),
                                        in_quotes(name_of(stated, catalogue_names))));
    const auto give_way = [&](double Equipment::* setting, const char* path) {
      if (equipment.*setting != default_equipment(stated).*setting) return;
      equipment.*setting = default_equipment(catalogue_).*setting;
      passed_over_.insert(passed_over_.begin(), path);
    };
    give_way(&Equipment::margin_db, "reach.margin_db");
    if (catalogue_ == CatalogueKind::report) give_way(&Equipment::channel_gbps, "channels.gbps");
  }

  /// The user's own modes must all work. Of the catalogue's, the other settings may rule some out.
  void check_modes(Equipment& equipment, bool users_own) {
    if (catalogue_ != CatalogueKind::coherent) return;
    std::vector<TransponderMode> usable;
    std::string last_cause;
    for (std::size_t at = 0; at < equipment.modes.size(); ++at) {
      const TransponderMode& mode = equipment.modes[at];
      const std::optional<std::string> cause = why_unusable(mode, equipment);
      if (!cause) {
        usable.push_back(mode);
        continue;
      }
      last_cause = fmt::format("mode {} cannot work: {}", in_quotes(mode.name), *cause);
      if (users_own) {
        fail(fmt::format("modes[{}]", at), last_cause);
      } else {
        result_.notes.push_back(fmt::format("Left out, as the default {}.", last_cause));
      }
    }
    if (usable.empty() && !users_own)
      fail("", "no default mode is left, so give your own as \"modes\". For one, " + last_cause);
    equipment.modes = std::move(usable);
    for (const Transponder& transponder : equipment.transponders) {
      if (std::ranges::count(equipment.modes, transponder.name, &TransponderMode::transponder) > 0) continue;
      result_.notes.push_back(
          fmt::format("The transponder {} has no mode and is not used.", in_quotes(transponder.name)));
    }
  }

  /// Reads the fields of one section; at the top of the file, the sections too.
  void read_table(const nlohmann::json& object, const std::vector<EquipmentField>& fields,
                  std::string_view section, const std::string& path) {
    std::vector<std::string> keys;
    if (path.empty()) keys.emplace_back(catalogue_key);
    for (const EquipmentField& field : fields) {
      const std::string key(field.section == section ? field.key : path.empty() ? field.section : "");
      if (!key.empty() && std::ranges::count(keys, key) == 0) keys.push_back(key);
    }
    if (!object.is_object()) return fail(path, "must be a table of " + list_of(keys, 10));
    for (const auto& item : object.items()) {
      const std::string& key = item.key();
      const std::string place = path.empty() ? key : fmt::format("{}.{}", path, key);
      const auto field = std::ranges::find_if(
          fields, [&](const EquipmentField& known) { return known.section == section && known.key == key; });
      if (field != fields.end()) {
        std::visit([&](auto* target) { read_value(item.value(), field->range, place, *target); },
                   field->value);
      } else if (path.empty() && is_section(key, fields)) {
        read_table(item.value(), fields, key, place);
      } else if (place != catalogue_key) {
        refuse_setting(item.value(), place, key, keys);
      }
    }
  }

  [[nodiscard]] bool is_section(const std::string& name, const std::vector<EquipmentField>& fields) const {
    return !name.empty() && (std::ranges::count(fields, name, &EquipmentField::section) > 0 ||
                             std::ranges::count(other_defaults_, name, &Setting::section) > 0);
  }

  void refuse_setting(const nlohmann::json& value, const std::string& path, const std::string& key,
                      const std::vector<std::string>& known) {
    const auto foreign = std::ranges::find(other_defaults_, path, &Setting::path);
    if (foreign == other_defaults_.end() || path == catalogue_key) {
      const bool belongs_on_top =
          key == catalogue_key || key == "currency" || key == "modes" || key == "transponders";
      std::string hint = belongs_on_top ? ". Move it above the first [section]" : did_you_mean(key, known);
      if (hint.empty() && !known.empty()) hint = ". There are " + list_of(known, 16);
      fail(path, "there is no such setting" + hint);
    } else if (overruled_ && without_empty_texts(value) == without_empty_texts(foreign->value)) {
      passed_over_.push_back(path);
    } else {
      const std::string_view other = name_of(other_catalogue(catalogue_), catalogue_names);
      fail(path, fmt::format("this means nothing in the {} catalogue. Remove it, or {}",
                             name_of(catalogue_, catalogue_names),
                             overruled_ ? fmt::format("keep the {} catalogue", other)
                                        : fmt::format("set catalogue = \"{}\"", other)));
    }
  }

  template <typename Number>
  void read_value(const nlohmann::json& value, const Range& range, const std::string& path, Number& target) {
    if (!value.is_number()) return fail(path, "must be a number, written without quotes");
    if (const auto fault = range.fault(value.get<double>())) return fail(path, *fault);
    target = static_cast<Number>(value.get<double>());
  }

  void read_value(const nlohmann::json& value, const Range& length, const std::string& path,
                  std::string& target) {
    if (!value.is_string()) return fail(path, "must be text, written in quotes");
    target = clean_name(value.get<std::string>());
    if (!length.holds(static_cast<double>(target.size())))
      fail(path, target.empty() ? "is empty" : fmt::format("is longer than {} bytes", length.high));
  }

  template <typename Entry>
  void read_value(const nlohmann::json& list, const Range& length, const std::string& path,
                  std::vector<Entry>& target) {
    if (!list.is_array() || !length.holds(list.size())) {
      return fail(path, fmt::format("must be a list of {} to {} entries", length.low, length.high));
    }
    target.assign(list.size(), {});
    for (std::size_t at = 0; at < list.size(); ++at) {
      const std::string place = fmt::format("{}[{}]", path, at);
      const std::vector<EquipmentField> fields = fields_of(target[at]);
      read_table(list[at], fields, "", place);
      for (const EquipmentField& field : fields) {
        const bool may_be_empty = std::holds_alternative<std::string*>(field.value) && field.range.low == 0;
        if (list[at].is_object() && !list[at].contains(field.key) && !may_be_empty)
          fail(place, fmt::format("{} is missing", field.key));
      }
    }
  }

  const std::string& file_;
  EquipmentReading result_;
  CatalogueKind catalogue_ = CatalogueKind::report;
  bool overruled_ = false;  ///< The file by itself would give the other catalogue.
  std::vector<Setting> other_defaults_;
  std::vector<std::string> passed_over_;
};

}  // namespace

Equipment EquipmentReading::report_to(Findings& findings) && {
  findings.fail(faults);
  for (std::string& note : notes) findings.assume(std::move(note));
  return std::move(equipment);
}

EquipmentReading equipment_from_json(const nlohmann::json& object, const std::string& file,
                                     std::optional<CatalogueKind> chosen) {
  return EquipmentReader(file).read(object, chosen);
}

EquipmentReading equipment_from_rows(const nlohmann::json& object, const std::map<std::string, int>& rows,
                                     const std::string& file, std::optional<CatalogueKind> chosen) {
  EquipmentReading reading = equipment_from_json(object, file, chosen);
  for (Diagnostic& fault : reading.faults) {
    if (fault.column.empty()) continue;
    const auto row = rows.lower_bound(fault.column);  // The key itself, or the first one under it.
    const bool has_row = row != rows.end() && row->first.starts_with(fault.column);
    fault = {file, has_row ? row->second : 0, "", in_quotes(fault.column) + ": " + fault.message};
  }
  return reading;
}

}  // namespace lightplan::core
