#pragma once

#include <functional>
#include <initializer_list>
#include <map>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "read/checks/findings.hpp"

namespace lightplan::core {

struct DesignReading {
  std::string file;
  Findings findings;
  std::map<std::string, std::string> unknown_keys;  ///< Each with the path of its first use.
};

/// A value of a design file that knows its key path. A getter gives nothing for a value that is absent or
/// null; a faulty one it also reports. A field must not outlive the one that it came from.
class DesignField {
 public:
  DesignField(const nlohmann::json& root, DesignReading& reading) : value_(&root), reading_(&reading) {}

  [[nodiscard]] DesignField operator[](const char* key) const;
  /// The same, with a fault where the key is missing.
  [[nodiscard]] DesignField required(const char* key) const;
  [[nodiscard]] bool has_key(const char* key) const;
  /// Whether it is an object, with a fault where it is anything else. Notes the keys that are not `known`.
  [[nodiscard]] bool is_record(std::initializer_list<std::string_view> known) const;
  /// Visits a list's entries. A null among them is a fault.
  void each(const std::function<void(const DesignField&)>& visit) const;

  [[nodiscard]] const nlohmann::json* value() const { return value_; }
  [[nodiscard]] std::optional<std::string> text() const;
  [[nodiscard]] std::vector<std::string> texts() const;
  [[nodiscard]] std::optional<bool> flag() const;
  [[nodiscard]] std::optional<double> number(const Range& range) const;
  [[nodiscard]] std::optional<int> integer(const Range& range) const;
  /// Whole numbers of any sign: whether they make sense is for `verify` to say.
  [[nodiscard]] std::optional<int> integer() const;
  [[nodiscard]] std::vector<int> integers() const;
  [[nodiscard]] std::vector<std::optional<int>> integers_or_nulls(const Range& range) const;

  template <typename Enum>
  [[nodiscard]] std::optional<Enum> choice(std::span<const std::string_view> names) const {
    const std::optional<int> index = index_among(names);
    return index ? std::optional(static_cast<Enum>(*index)) : std::nullopt;
  }

  void fail(std::string message) const;
  /// `links[3].huts[0].km`
  [[nodiscard]] std::string path() const;

 private:
  DesignField(const nlohmann::json* value, const DesignField& parent, const char* key, std::size_t index);
  [[nodiscard]] bool expect(bool holds, std::string_view wanted) const;
  [[nodiscard]] std::optional<int> index_among(std::span<const std::string_view> names) const;

  const nlohmann::json* value_ = nullptr;
  DesignReading* reading_ = nullptr;
  const DesignField* parent_ = nullptr;
  const char* key_ = nullptr;  ///< Null for an entry of a list.
  std::size_t index_ = 0;
};

}  // namespace lightplan::core
