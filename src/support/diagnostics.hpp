#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace lightplan::core {

/// A fault in what the user gave us, and its place.
struct Diagnostic {
  std::string file;    ///< Empty for a fault in the options.
  int row = 0;         ///< From 1; 0 where the format has no rows.
  std::string column;  ///< A heading, or a key's path.
  std::string message;
};

/// `links.csv:14: column "to": no node is named "Zurch"`
[[nodiscard]] std::string to_string(const Diagnostic& diagnostic);

/// Bad input or usage. It carries every fault that was found, so the user can mend them in one go.
class InputError : public std::runtime_error {
 public:
  explicit InputError(std::vector<Diagnostic> diagnostics);
  explicit InputError(std::string message);
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace lightplan::core
