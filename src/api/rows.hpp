#pragma once

#include <string>
#include <vector>

#include "lightplan/tables.hpp"
#include "model/problem.hpp"
#include "read/tables/table.hpp"
#include "support/diagnostics.hpp"

// A program's rows go through the readers and writers of our own tables. So they get the same checks and
// assumptions as a file does, and nothing here knows a column.

namespace lightplan::detail {

/// In messages the table is called `file`, and its rows count from `first_number`.
[[nodiscard]] core::Table table_of(const std::vector<Row>& rows, std::string name, std::string file,
                                   int first_number);
[[nodiscard]] core::Table table_of(const EquipmentSettings& settings, std::string file);
/// Those that hold something, each under its own name and with rows from 1.
[[nodiscard]] std::vector<core::Table> tables_to_read(const Tables& tables);

/// Settings have no rows, so a fault in a table of them gets its setting's path as its place.
void place_at_setting(core::Diagnostic& fault, const core::Table& settings);

[[nodiscard]] Tables tables_of(const core::Problem& problem);

}  // namespace lightplan::detail
