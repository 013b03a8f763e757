#pragma once

#include <filesystem>
#include <vector>

#include "model/problem.hpp"

namespace lightplan::core {

/// Writes our own tables, which read back as the same network and equipment: one workbook if `out` ends in
/// .xlsx, else a folder of CSV files and equipment.toml. Returns the files.
std::vector<std::filesystem::path> write_tables(const Problem& problem, const std::filesystem::path& out);

/// Writes the table of demands alone, as a workbook or as CSV.
void write_demand_table(const Network& network, const std::filesystem::path& file);

}  // namespace lightplan::core
