#pragma once

#include <vector>

#include "lightplan/error.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::detail {

/// The InputError that the library throws. It names options as arguments, and keeps the core's faults, which
/// the commands spell with flags.
class PublicError : public InputError {
 public:
  explicit PublicError(const core::InputError& error);
  [[nodiscard]] const std::vector<core::Diagnostic>& faults() const { return faults_; }

 private:
  std::vector<core::Diagnostic> faults_;
};

/// Runs `work`, so that no error of a private type leaves the library.
template <typename Work>
auto with_public_errors(const Work& work) {
  try {
    return work();
  } catch (const core::InputError& error) {
    throw PublicError(error);
  }
}

}  // namespace lightplan::detail
