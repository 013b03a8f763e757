#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/problem.hpp"
#include "read/options.hpp"

namespace lightplan::core {

/// Reads a folder of tables, a workbook, or a file in any format that its content shows. The result holds
/// every invariant of the model, but may have no demands. Throws InputError with every fault found.
[[nodiscard]] Problem load_problem(const std::filesystem::path& input, const LoadOptions& options = {});

/// The same for a file's content in memory, such as node-link JSON. `name` stands for the file in messages.
[[nodiscard]] Problem load_problem_from_bytes(std::string bytes, const std::string& name,
                                              const LoadOptions& options = {});

/// The same for our own tables in memory.
[[nodiscard]] Problem load_problem_from_tables(const std::vector<Table>& tables, const std::string& name,
                                               const LoadOptions& options = {});

/// Reads an equipment file or a GNPy equipment library alone. Throws InputError.
[[nodiscard]] Equipment load_equipment(const std::filesystem::path& file,
                                       std::optional<CatalogueKind> catalogue = {});

/// Throws the InputError that says how to give or generate demands, where there are none.
void require_demands(const Problem& problem);

}  // namespace lightplan::core
