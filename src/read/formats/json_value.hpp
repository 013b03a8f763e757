#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/checks/findings.hpp"

namespace lightplan::core {

/// A value in another program's JSON, with its path for messages. Nothing here throws on an unexpected type:
/// what is missing, null or YANG's `[null]` is simply absent.
class JsonValue {
 public:
  JsonValue(const nlohmann::json* value, Origin origin) : value_(value), origin_(std::move(origin)) {}

  [[nodiscard]] const Origin& origin() const { return origin_; }
  [[nodiscard]] bool present() const;
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool is_object() const;

  /// The member of that name, which may differ in letter case or have a YANG module's prefix.
  [[nodiscard]] JsonValue operator[](std::string_view key) const;
  /// The first of those members that is present.
  [[nodiscard]] JsonValue first_of(std::initializer_list<std::string_view> keys) const;
  [[nodiscard]] std::vector<JsonValue> items() const;
  [[nodiscard]] std::vector<std::pair<std::string, JsonValue>> members() const;

  /// A string, number or boolean as text, on one line. Empty for anything else.
  [[nodiscard]] std::string text() const;
  /// As `text`, without the prefix that YANG may give the name of one of its identities.
  [[nodiscard]] std::string identity() const;
  /// As `text`, but a list too, as NetworkX writes a tuple.
  [[nodiscard]] std::string id() const;
  /// A number, or a string that holds one. NaN and a fault for anything else that is present.
  std::optional<double> number(const Range& range, Findings& findings) const;

 private:
  [[nodiscard]] JsonValue member(const std::string& key, const nlohmann::json* value) const;

  const nlohmann::json* value_;
  Origin origin_;
};

}  // namespace lightplan::core
