#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "read/checks/findings.hpp"

namespace lightplan::core {

/// Finds things by what the user calls them: the name, else an alias, else the one name or alias that differs
/// only in letter case. Things are numbered in the order in which they are added.
class NameIndex {
 public:
  /// `kind` is for messages: `node`, `link`.
  explicit NameIndex(std::string kind) : kind_(std::move(kind)) {}

  int add(const std::string& name);
  /// As `add`, with a fault for a name that is too long or taken.
  int add_unique(const std::string& name, const Origin& origin, std::string_view field, Findings& findings);
  void add_alias(const std::string& alias, int index);

  [[nodiscard]] std::optional<int> find(const std::string& name) const;
  /// As `find`, with a fault that suggests the nearest name. An empty name's fault is its reader's to give.
  std::optional<int> resolve(const std::string& name, const Origin& origin, std::string_view field,
                             Findings& findings) const;
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

 private:
  static constexpr int several = -1;

  std::string kind_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, int> exact_;
  std::unordered_map<std::string, int> aliases_;
  std::unordered_map<std::string, int> folded_;
  std::unordered_map<std::string, int> folded_aliases_;
};

/// Makes up names that nothing else has.
class FreshNames {
 public:
  /// Whether the name was still free.
  bool reserve(const std::string& name) { return taken_.insert(name).second; }
  /// `wanted`, or else `wanted (2)`, `wanted (3)` and so on.
  std::string take(const std::string& wanted);

 private:
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, int> repeats_;
};

/// Gives each empty name `prefix` and its position from 1.
void number_unnamed(const std::vector<std::string*>& names, const std::string& prefix);

}  // namespace lightplan::core
