#include "api/boundary.hpp"

#include "support/version.hpp"

namespace lightplan {

std::string_view version() { return core::program_version(); }

InputError::InputError(const std::string& text, std::vector<Diagnostic> diagnostics)
    : std::runtime_error(text), diagnostics_(std::move(diagnostics)) {}

namespace detail {

Problem Access::wrap(core::Problem problem) {
  return Problem(std::make_shared<const Problem::State>(Problem::State{std::move(problem)}));
}

Design Access::wrap(core::AssessedDesign design, std::vector<std::string> file_warnings) {
  return Design(
      std::make_shared<const Design::State>(Design::State{std::move(design), std::move(file_warnings)}));
}

InputError public_error(const core::InputError& error) {
  std::vector<Diagnostic> faults;
  for (const core::Diagnostic& fault : error.diagnostics()) {
    faults.push_back(
        {fault.file, fault.row, fault.column, core::spelled(fault.message, core::Spelling::arguments)});
  }
  return {core::to_string(error.diagnostics(), core::Spelling::arguments), std::move(faults)};
}

core::Control core_control(const Control& control) {
  return {.on_progress = control.on_progress, .interrupted = control.stop};
}

}  // namespace detail
}  // namespace lightplan
