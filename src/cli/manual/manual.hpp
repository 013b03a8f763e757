#pragma once

#include <string>

#include "cli/command.hpp"

// Made from the table of commands while building, so that they cannot drift from the program.

namespace lightplan::cli {

[[nodiscard]] std::string man_page();
[[nodiscard]] std::string bash_completion();
[[nodiscard]] std::string fish_completion();

[[nodiscard]] inline bool is_positional(const Option& option) { return !option.name.starts_with("--"); }

}  // namespace lightplan::cli
