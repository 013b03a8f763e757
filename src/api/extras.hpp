#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "lightplan/problem.hpp"

// What the commands and the Python binding need, and other programs do not.

namespace lightplan::detail {

/// Throws InputError where `Problem::save` could not write there.
void check_tables_destination(const std::filesystem::path& path);
/// Whether the file looks like a design.json.
[[nodiscard]] bool names_a_design(const std::filesystem::path& path);
/// What a problem holds and what was assumed, for a command that wrote it to `files`.
[[nodiscard]] Report tables_report(const Problem& problem, const std::vector<std::filesystem::path>& files);

/// The whole problem as text, for Python's pickle. Only `restored_problem` need read it.
[[nodiscard]] std::string problem_snapshot(const Problem& problem);
[[nodiscard]] Problem restored_problem(std::string_view snapshot);

}  // namespace lightplan::detail
