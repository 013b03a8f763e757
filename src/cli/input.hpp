#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "lightplan/problem.hpp"

namespace lightplan::cli {

/// INPUT and the options that say how to read its network.
[[nodiscard]] std::vector<Option> network_options();
/// Those, and the options for its demands.
[[nodiscard]] std::vector<Option> input_options();

/// The problem that those options name. It may have no demands.
[[nodiscard]] Problem load_input(const Arguments& arguments);

/// `--out` of a command that writes tables. It must be given, as `forms` says, and must not be an input.
[[nodiscard]] std::filesystem::path tables_destination(const Arguments& arguments, const std::string& forms);

}  // namespace lightplan::cli
