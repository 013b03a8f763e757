#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "read/draft.hpp"
#include "read/tables/headings.hpp"

namespace lightplan::core {

/// A table of demands, and what its name says of its rows where it is one of several.
struct DemandList {
  const Table* table = nullptr;
  std::optional<int> year;
  std::optional<ServiceStatus> status;
  std::optional<Forecast> forecast;
};

struct ChosenTables {
  std::map<TableKind, const Table*> of_kind;  ///< All but the demands.
  std::vector<DemandList> demands;            ///< The earliest first.

  /// Null where there is none.
  [[nodiscard]] const Table* operator[](TableKind kind) const {
    const auto found = of_kind.find(kind);
    return found == of_kind.end() ? nullptr : found->second;
  }
};

/// Our own name for a table beats another name, which beats headings alone. Tables of demands whose names
/// give each its own year or status are all read. Says why each other table is not.
[[nodiscard]] ChosenTables choose_tables(const std::vector<Table>& tables, const Origin& origin,
                                         Findings& findings);

/// Whether the table has all of these columns of a `kind`.
[[nodiscard]] bool has_columns(const Table& table, TableKind kind,
                               std::initializer_list<std::string_view> names);

}  // namespace lightplan::core
