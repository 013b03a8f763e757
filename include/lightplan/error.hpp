#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "lightplan/common.hpp"

namespace lightplan {

/// A fault in the input, and its place.
struct Diagnostic {
  std::string file;    ///< Empty for a fault in the options.
  int row = 0;         ///< From 1; 0 where the format has no rows.
  std::string column;  ///< A heading, or a key's path.
  std::string message;
};

/// Bad input, bad options, or a file that cannot be written. `what()` has a line for each fault.
class LIGHTPLAN_API InputError : public std::runtime_error {
 public:
  InputError(const std::string& text, std::vector<Diagnostic> diagnostics);
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace lightplan
