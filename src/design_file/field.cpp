#include "design_file/field.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {

DesignField::DesignField(const nlohmann::json* value, const DesignField& parent, const char* key,
                         std::size_t index)
    : value_(value != nullptr && value->is_null() ? nullptr : value),
      reading_(parent.reading_),
      parent_(&parent),
      key_(key),
      index_(index) {}

bool DesignField::has_key(const char* key) const { return value_ != nullptr && value_->contains(key); }

DesignField DesignField::operator[](const char* key) const {
  return {has_key(key) ? &value_->at(key) : nullptr, *this, key, 0};
}

DesignField DesignField::required(const char* key) const {
  DesignField field = (*this)[key];
  if (field.value_ == nullptr) field.fail("is missing");
  return field;
}

std::string DesignField::path() const {
  if (parent_ == nullptr) return "";
  const std::string above = parent_->path();
  if (key_ == nullptr) return fmt::format("{}[{}]", above, index_);
  return above.empty() ? key_ : above + "." + key_;
}

void DesignField::fail(std::string message) const {
  reading_->findings.fail({{.file = reading_->file, .column = path(), .message = std::move(message)}});
}

bool DesignField::expect(bool holds, std::string_view wanted) const {
  if (holds) return true;
  const std::string found = value_->is_string()      ? "the text " + in_quotes(value_->get<std::string>())
                            : value_->is_primitive() ? value_->dump()
                            : value_->is_array()     ? "a list"
                                                     : "an object";
  fail(fmt::format("must be {}, not {}", wanted, found));
  return false;
}

bool DesignField::is_record(std::initializer_list<std::string_view> known) const {
  if (value_ == nullptr || !expect(value_->is_object(), "an object")) return false;
  for (auto entry = value_->begin(); entry != value_->end(); ++entry) {
    const std::string& key = entry.key();
    if (std::ranges::find(known, key) != known.end() || reading_->unknown_keys.contains(key)) continue;
    reading_->unknown_keys[key] = DesignField(nullptr, *this, key.c_str(), 0).path();
  }
  return true;
}

void DesignField::each(const std::function<void(const DesignField&)>& visit) const {
  if (value_ == nullptr || !expect(value_->is_array(), "a list")) return;
  for (std::size_t at = 0; at < value_->size(); ++at) {
    const DesignField entry(&(*value_)[at], *this, nullptr, at);
    if (entry.value_ == nullptr) entry.fail("must not be null");
    visit(entry);
  }
}

std::optional<std::string> DesignField::text() const {
  if (value_ == nullptr || !expect(value_->is_string(), "text in quotes")) return std::nullopt;
  return value_->get<std::string>();
}

std::vector<std::string> DesignField::texts() const {
  std::vector<std::string> all;
  each([&](const DesignField& entry) { all.push_back(entry.text().value_or("")); });
  return all;
}

std::optional<bool> DesignField::flag() const {
  if (value_ == nullptr || !expect(value_->is_boolean(), "true or false")) return std::nullopt;
  return value_->get<bool>();
}

std::optional<double> DesignField::number(const Range& range) const {
  if (value_ == nullptr || !expect(value_->is_number(), "a number")) return std::nullopt;
  const double number = value_->get<double>();
  if (range.holds(number)) return number;
  fail(*range.fault(number));
  return std::nullopt;
}

std::optional<int> DesignField::integer(const Range& range) const {
  const std::optional<double> whole = number({.low = range.low, .high = range.high, .whole = true});
  return whole ? std::optional(static_cast<int>(*whole)) : std::nullopt;
}

std::optional<int> DesignField::integer() const { return integer({-1e9, 1e9}); }

std::vector<int> DesignField::integers() const {
  std::vector<int> all;
  each([&](const DesignField& entry) { all.push_back(entry.integer().value_or(0)); });
  return all;
}

std::vector<std::optional<int>> DesignField::integers_or_nulls(const Range& range) const {
  std::vector<std::optional<int>> all;
  if (value_ == nullptr || !expect(value_->is_array(), "a list")) return all;
  for (std::size_t at = 0; at < value_->size(); ++at)
    all.push_back(DesignField(&(*value_)[at], *this, nullptr, at).integer(range));
  return all;
}

std::optional<int> DesignField::index_among(std::span<const std::string_view> names) const {
  const std::optional<std::string> name = text();
  if (!name) return std::nullopt;
  const auto found = std::ranges::find(names, *name);
  if (found != names.end()) return static_cast<int>(found - names.begin());
  fail(fmt::format("{} is not one of {}", in_quotes(*name), list_of({names.begin(), names.end()})));
  return std::nullopt;
}

}  // namespace lightplan::core
