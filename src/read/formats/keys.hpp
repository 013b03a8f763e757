#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "read/draft.hpp"
#include "read/formats/json_value.hpp"
#include "read/tables/headings.hpp"

namespace lightplan::core {

/// Keys as the file spells them, and values as text. A nested key is `graphics.x`.
using Attributes = std::vector<std::pair<std::string, std::string>>;

/// An object's members. A list is joined by `|`, and its first two items are `key.0` and `key.1` too.
[[nodiscard]] Attributes attributes_of(const JsonValue& object);

/// Reads the free keys of one kind of thing, such as edges, as `Records` reads a table's columns. It keeps
/// track of the keys that no one asks for.
class Keys {
 public:
  enum class Words { are_faults, are_unread };  ///< Where a number should stand.

  /// `owners` is for messages: `edges`.
  Keys(std::string_view owners, std::span<const Column> columns, Words words, Findings& findings)
      : owners_(owners), columns_(columns), words_(words), findings_(findings) {}

  /// Moves to the next thing.
  void load(const Origin& origin, const Attributes& attributes);
  /// Empty where the thing has no key for the column.
  std::string text(std::string_view column) { return value_of(column).text; }
  std::optional<double> number(std::string_view column, const Range& range);
  /// In km, though it may yet turn out to be in metres.
  std::optional<double> length(std::string_view column);
  /// The unit that the key names, as in `length_m`.
  std::string unit(std::string_view column) { return value_of(column).unit; }
  /// For a value that the caller can make nothing of.
  void reject(std::string_view column) { rejected_.insert(value_of(column).key); }
  /// For keys that the caller reads by other means, or that say nothing of the network. Parted by spaces.
  void pass_over(std::string_view keys);
  void report_unread() const;

 private:
  struct Meaning {
    std::string_view column;  ///< Empty for a key that means nothing to us.
    int rank = 0;
    std::string unit;
  };
  struct Value {
    std::string key;
    std::string text;
    std::string unit;
    int rank = 0;
  };

  [[nodiscard]] Meaning meaning_of(const std::string& key) const;
  const Value& value_of(std::string_view column);

  std::string_view owners_;
  std::span<const Column> columns_;
  Words words_;
  Findings& findings_;
  Origin origin_;
  std::map<std::string_view, Value> values_;
  std::map<std::string, Meaning> meanings_;  ///< Of each key that has had a value.
  std::set<std::string, std::less<>> columns_asked_;
  std::set<std::string> passed_over_;
  std::set<std::string> rejected_;
};

/// A link's risk groups and cable ids.
void read_group_keys(Keys& keys, DraftLink& entry);
/// All that a link's keys give but its id and its ends. `keys` has the columns of the link table.
void read_link_keys(Keys& keys, DraftLink& entry);

}  // namespace lightplan::core
