#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "model/problem.hpp"
#include "write/workbook/workbook.hpp"

namespace lightplan::core {

/// Writes our own tables, which read back as the same network and equipment: one workbook if `out` ends in
/// .xlsx, else a folder of CSV files and equipment.toml. Returns the files.
std::vector<std::filesystem::path> write_tables(const Problem& problem, const std::filesystem::path& out);

/// Throws InputError where `write_tables` could not write there.
void require_writable_tables(const std::filesystem::path& out);

/// The same tables, in memory. A sheet lives only as long as the call that takes it.
void for_each_input_sheet(const Problem& problem, const std::function<void(const Sheet&)>& take);

/// Writes the table of demands alone, as a workbook or as CSV.
void write_demand_table(const Problem& problem, const std::filesystem::path& file);

}  // namespace lightplan::core
