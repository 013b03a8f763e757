#include "support/diagnostics.hpp"

#include <fmt/core.h>

namespace lightplan::core {
namespace {

std::string one_per_line(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += (text.empty() ? "" : "\n") + to_string(diagnostic);
  return text;
}

}  // namespace

std::string to_string(const Diagnostic& diagnostic) {
  std::string text = diagnostic.file;
  if (diagnostic.row > 0) text += fmt::format(":{}", diagnostic.row);
  if (!text.empty()) text += ": ";
  if (!diagnostic.column.empty()) {
    text += fmt::format("{}\"{}\": ", diagnostic.row > 0 ? "column " : "", diagnostic.column);
  }
  return text + diagnostic.message;
}

InputError::InputError(std::vector<Diagnostic> diagnostics)
    : std::runtime_error(one_per_line(diagnostics)), diagnostics_(std::move(diagnostics)) {}

InputError::InputError(std::string message)
    : InputError(std::vector{Diagnostic{.message = std::move(message)}}) {}

}  // namespace lightplan::core
