#pragma once

#include <optional>
#include <vector>

#include "read/draft.hpp"
#include "read/tables/table_choice.hpp"

namespace lightplan::core {

/// Reads our own tables, from a folder or a workbook. Each is known by its name, or else by its headings.
[[nodiscard]] Draft read_own_tables(const std::vector<Table>& tables, const Origin& origin, Reading& reading);

/// Reads the demands alone, from the one table or from the one that holds them.
[[nodiscard]] Draft read_own_demands(const std::vector<Table>& tables, const Origin& origin,
                                     Reading& reading);

/// Reads the nodes, links, huts and routes. There must be a table of links; returns whether it could be read.
bool read_network_tables(const ChosenTables& chosen, Draft& draft, Reading& reading);

/// Reads a sheet with a row for each setting of the equipment file.
[[nodiscard]] std::optional<Equipment> read_equipment_table(const Table& table, Reading& reading);

}  // namespace lightplan::core
