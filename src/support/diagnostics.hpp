#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace lightplan::core {

/// A fault in what the user gave us, and its place.
struct Diagnostic {
  std::string file;     ///< Empty for a fault in the options.
  int row = 0;          ///< From 1; 0 where the format has no rows.
  std::string column;   ///< A heading, or a key's path.
  std::string message;  ///< Show it through `spelled`.
};

/// How a caller names an option: `--time-limit`, or `time_limit_seconds`.
enum class Spelling { flags, arguments };

/// For an error that names options: marks each `--flag` in our own words, so that it can be spelled as the
/// caller does. Users' text is joined on afterwards, and so is never rewritten.
[[nodiscard]] std::string naming_options(std::string_view our_words);
[[nodiscard]] std::string spelled(std::string_view message, Spelling spelling);
/// `time_limit_seconds` for `--time-limit`.
[[nodiscard]] std::string argument_name(std::string_view flag);

/// `links.csv:14: column "to": no node is named "Zurch"`
[[nodiscard]] std::string to_string(const Diagnostic& diagnostic, Spelling spelling = Spelling::flags);
/// A line for each.
[[nodiscard]] std::string to_string(const std::vector<Diagnostic>& diagnostics, Spelling spelling);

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
