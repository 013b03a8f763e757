#pragma once

#include <filesystem>
#include <vector>

#include "cli/command.hpp"
#include "model/problem.hpp"
#include "read/options.hpp"

namespace lightplan::core::cli {

/// INPUT and the options that say how to read its network.
[[nodiscard]] std::vector<Option> network_options();
/// Those, and the options for its demands.
[[nodiscard]] std::vector<Option> input_options();

[[nodiscard]] LoadOptions load_options(const Arguments& arguments);
/// The problem that those options name. It may have no demands.
[[nodiscard]] Problem load_input(const Arguments& arguments);

/// `--out` of a command that writes tables. It must be given, as `forms` says, and must not be an input.
[[nodiscard]] std::filesystem::path tables_destination(const Arguments& arguments, const std::string& forms);
/// Prints what the problem holds, what was assumed, and the files that were written.
void report_tables(const Problem& problem, const std::vector<std::filesystem::path>& files,
                   const Arguments& arguments);

}  // namespace lightplan::core::cli
