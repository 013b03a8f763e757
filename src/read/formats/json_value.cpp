#include "read/formats/json_value.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "read/text/words.hpp"

namespace lightplan::core {

bool JsonValue::present() const {
  if (value_ == nullptr || value_->is_null()) return false;
  return !value_->is_array() || value_->size() != 1 || !value_->front().is_null();
}

bool JsonValue::is_list() const { return present() && value_->is_array(); }
bool JsonValue::is_object() const { return present() && value_->is_object(); }

JsonValue JsonValue::member(const std::string& key, const nlohmann::json* value) const {
  const std::string shown = key.size() > 60 ? in_quotes(key) : key;
  return {value, origin_.at_item(origin_.item.empty() ? shown : origin_.item + "." + shown)};
}

JsonValue JsonValue::operator[](std::string_view key) const {
  const std::string name(key);
  if (!is_object()) return member(name, nullptr);
  if (const auto exact = value_->find(name); exact != value_->end()) return member(name, &*exact);
  for (auto entry = value_->begin(); entry != value_->end(); ++entry) {
    const std::string_view local = trimmed(std::string_view(entry.key()).substr(entry.key().find(':') + 1));
    if (local.size() == key.size() && folded(local) == folded(key)) return member(entry.key(), &*entry);
  }
  return member(name, nullptr);
}

JsonValue JsonValue::first_of(std::initializer_list<std::string_view> keys) const {
  for (const std::string_view key : keys) {
    if (JsonValue value = (*this)[key]; value.present()) return value;
  }
  return (*this)[*keys.begin()];
}

std::vector<JsonValue> JsonValue::items() const {
  std::vector<JsonValue> all;
  if (!is_list()) return all;
  all.reserve(value_->size());
  for (const nlohmann::json& item : *value_)
    all.emplace_back(&item, origin_.at_item(fmt::format("{}[{}]", origin_.item, all.size())));
  return all;
}

std::vector<std::pair<std::string, JsonValue>> JsonValue::members() const {
  std::vector<std::pair<std::string, JsonValue>> all;
  if (!is_object()) return all;
  for (auto entry = value_->begin(); entry != value_->end(); ++entry)
    all.emplace_back(entry.key(), member(entry.key(), &*entry));
  return all;
}

std::string JsonValue::text() const {
  if (!present() || value_->is_structured()) return "";
  if (value_->is_string()) return clean_name(value_->get_ref<const std::string&>());
  // So that the ids 1 and 1.0 are one.
  return value_->is_number_float() ? fmt::format("{}", value_->get<double>()) : value_->dump();
}

std::string JsonValue::identity() const {
  const std::string whole = text();
  return whole.substr(whole.find(':') + 1);
}

std::string JsonValue::id() const {
  if (!is_list()) return text();
  std::string joined;
  for (const JsonValue& item : items()) joined.append(joined.empty() ? "" : ", ").append(item.id());
  return "(" + joined + ")";
}

std::optional<double> JsonValue::number(const Range& range, Findings& findings) const {
  if (!present()) return std::nullopt;
  if (value_->is_number()) return findings.in_range(origin_, "", value_->get<double>(), range);
  if (!value_->is_structured()) return findings.number(origin_, "", text(), range);
  findings.fail(origin_, "", "must be a number");
  return std::nan("");
}

}  // namespace lightplan::core
