#include "api/errors.hpp"

#include <utility>

namespace lightplan {
namespace {

std::vector<Diagnostic> public_faults(const core::InputError& error) {
  std::vector<Diagnostic> faults;
  for (const core::Diagnostic& fault : error.diagnostics())
    faults.push_back(
        {fault.file, fault.row, fault.column, core::spelled(fault.message, core::Spelling::arguments)});
  return faults;
}

}  // namespace

InputError::InputError(const std::string& text, std::vector<Diagnostic> diagnostics)
    : std::runtime_error(text), diagnostics_(std::move(diagnostics)) {}

detail::PublicError::PublicError(const core::InputError& error)
    : InputError(core::to_string(error.diagnostics(), core::Spelling::arguments), public_faults(error)),
      faults_(error.diagnostics()) {}

}  // namespace lightplan
