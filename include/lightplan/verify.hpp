#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "lightplan/design.hpp"

namespace lightplan {

struct Violation {
  std::string rule;  ///< Such as `capacity`. docs/design-file.md lists them.
  std::string message;
};

struct Verification {
  std::vector<Violation> violations;
  std::vector<std::string> warnings;  ///< Keys of the file that mean nothing to us.
  std::optional<double> total_cost;   ///< By the decisions, unless some paths cannot be followed.
  Report report{};

  [[nodiscard]] bool valid() const { return violations.empty(); }
};

/// Checks a design.json, or the folder that holds one, against every rule. Throws InputError only where the
/// file cannot be read.
[[nodiscard]] LIGHTPLAN_API Verification verify(const std::filesystem::path& path);

/// Checks the design.json that `design` would be saved as.
[[nodiscard]] LIGHTPLAN_API Verification verify(const Design& design);

}  // namespace lightplan
