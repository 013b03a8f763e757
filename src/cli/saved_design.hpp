#pragma once

#include <string>

#include "cli/command.hpp"
#include "design_file/check.hpp"

namespace lightplan::core::cli {

/// Opens a valid design.json, and prints the warnings about it.
[[nodiscard]] inline OpenedDesign open_saved_design(const std::string& path) {
  OpenedDesign opened = open_design(load_design(path));
  for (const std::string& warning : opened.warnings) warn(warning);
  return opened;
}

}  // namespace lightplan::core::cli
