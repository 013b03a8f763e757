#include "read/equipment/equipment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "read/equipment/fields.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

class EquipmentReader {
 public:
  EquipmentReader(const std::string& file, std::vector<Diagnostic>& faults) : file_(file), faults_(faults) {}

  Equipment read(const nlohmann::json& object) {
    Equipment equipment;
    if (!object.is_object()) {
      fail("", "the equipment must be an object");
      return equipment;
    }
    std::map<std::string, std::vector<EquipmentField>> sections;
    for (const EquipmentField& field : fields_of(equipment))
      sections[std::string(field.section)].push_back(field);
    std::vector<std::string> names;
    names.reserve(sections.size());
    for (const auto& section : sections) names.push_back(section.first);
    for (const auto& [name, settings] : object.items()) {
      if (sections.contains(name)) {
        read_fields(settings, sections[name], name);
      } else {
        fail_unknown(name, name, names);
      }
    }
    return equipment;
  }

 private:
  void fail(const std::string& path, std::string message) {
    faults_.push_back({file_, 0, path, std::move(message)});
  }

  void fail_unknown(const std::string& path, const std::string& key, const std::vector<std::string>& known) {
    const std::string hint = did_you_mean(key, known);
    fail(path, "there is no such setting" + (hint.empty() ? ". There are " + list_of(known, 10) : hint));
  }

  void read_fields(const nlohmann::json& object, const std::vector<EquipmentField>& fields,
                   const std::string& path) {
    std::vector<std::string> keys;
    keys.reserve(fields.size());
    for (const EquipmentField& field : fields) keys.emplace_back(field.key);
    if (!object.is_object()) return fail(path, "must be a table of " + list_of(keys, 10));
    for (const auto& item : object.items()) {
      const std::string place = path + "." + item.key();
      const auto field = std::ranges::find(fields, item.key(), &EquipmentField::key);
      if (field == fields.end()) {
        fail_unknown(place, item.key(), keys);
      } else {
        std::visit([&](auto* target) { read_value(item.value(), field->range, place, *target); },
                   field->value);
      }
    }
  }

  template <typename Number>
  void read_value(const nlohmann::json& value, const Range& range, const std::string& path, Number& target) {
    if (!value.is_number()) return fail(path, "must be a number, written without quotes");
    if (const auto fault = range.fault(value.get<double>())) return fail(path, *fault);
    target = static_cast<Number>(value.get<double>());
  }

  template <typename Entry>
  void read_value(const nlohmann::json& list, const Range& length, const std::string& path,
                  std::vector<Entry>& target) {
    if (!list.is_array() || !length.holds(list.size())) {
      return fail(path, fmt::format("must be a list of {} to {} entries", length.low, length.high));
    }
    const std::size_t earlier_faults = faults_.size();
    std::vector<Entry> entries(list.size());
    for (std::size_t at = 0; at < list.size(); ++at) {
      const std::string place = fmt::format("{}[{}]", path, at);
      const std::vector<EquipmentField> fields = fields_of(entries[at]);
      read_fields(list[at], fields, place);
      for (const EquipmentField& field : fields) {
        if (list[at].is_object() && !list[at].contains(field.key))
          fail(place, fmt::format("{} is missing", field.key));
      }
    }
    if (faults_.size() == earlier_faults) put_in_order(entries, path);
    if (faults_.size() == earlier_faults) target = std::move(entries);
  }

  void put_in_order(std::vector<Module>& modules, const std::string& path) {
    std::ranges::sort(modules, {}, &Module::channels);
    for (std::size_t at = 1; at < modules.size(); ++at) {
      const Module& small = modules[at - 1];
      const Module& large = modules[at];
      if (small.channels == large.channels) {
        fail(path, fmt::format("size {} is listed twice", large.channels));
      } else if (large.amplifier_price < small.amplifier_price || large.mux_price < small.mux_price) {
        fail(path,
             fmt::format("size {} has a lower price than size {}. Mend it, or leave the smaller size out",
                         large.channels, small.channels));
      }
    }
  }

  void put_in_order(std::vector<LinkBudget>& budgets, const std::string& path) {
    std::ranges::sort(budgets, {}, &LinkBudget::span_km);
    for (std::size_t at = 1; at < budgets.size(); ++at) {
      if (budgets[at - 1].span_km == budgets[at].span_km) {
        fail(path, fmt::format("{} km is listed twice", budgets[at].span_km));
      } else if (budgets[at].max_spans > budgets[at - 1].max_spans) {
        fail(path, fmt::format("{} km allows more spans than {} km, but longer spans add more noise",
                               budgets[at].span_km, budgets[at - 1].span_km));
      }
    }
  }

  const std::string& file_;
  std::vector<Diagnostic>& faults_;
};

}  // namespace

Equipment equipment_from_json(const nlohmann::json& object, const std::string& file,
                              std::vector<Diagnostic>& faults) {
  return EquipmentReader(file, faults).read(object);
}

Equipment equipment_from_rows(const nlohmann::json& object, const std::map<std::string, int>& rows,
                              const std::string& file, std::vector<Diagnostic>& faults) {
  std::vector<Diagnostic> found;
  Equipment equipment = equipment_from_json(object, file, found);
  for (Diagnostic& fault : found) {
    const auto row = rows.lower_bound(fault.column);  // The key itself, or the first one under it.
    faults.push_back(
        {file, row == rows.end() ? 0 : row->second, "", in_quotes(fault.column) + ": " + fault.message});
  }
  return equipment;
}

}  // namespace lightplan::core
