#pragma once

#include <string>

#include "cli/command.hpp"
#include "lightplan/design.hpp"

namespace lightplan::cli {

/// Opens a valid design.json, and prints the warnings about it.
[[nodiscard]] inline Design open_saved_design(const std::string& path) {
  const Design opened = open_design(path);
  for (const std::string& warning : opened.file_warnings()) warn(warning);
  return opened;
}

}  // namespace lightplan::cli
