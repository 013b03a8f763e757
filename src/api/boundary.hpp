#pragma once

#include <utility>

#include "lightplan/lightplan.hpp"
#include "planning/planner.hpp"
#include "support/diagnostics.hpp"

// Where the public types meet the core's.

namespace lightplan {

struct Problem::State {
  core::Problem problem;
};

struct Design::State : core::AssessedDesign {
  std::vector<std::string> file_warnings;
};

namespace detail {

struct Access {
  [[nodiscard]] static Problem wrap(core::Problem problem);
  [[nodiscard]] static Design wrap(core::AssessedDesign design, std::vector<std::string> file_warnings = {});
  [[nodiscard]] static const core::Problem& core_of(const Problem& problem) {
    return problem.state_->problem;
  }
  [[nodiscard]] static const core::AssessedDesign& core_of(const Design& design) { return *design.state_; }
};

[[nodiscard]] InputError public_error(const core::InputError& error);
[[nodiscard]] core::Control core_control(const Control& control);

/// Runs `work`, so that no error of a private type leaves the library.
template <typename Work>
auto with_public_errors(const Work& work) {
  try {
    return work();
  } catch (const core::InputError& error) {
    throw public_error(error);
  }
}

/// Public enums list their values in the core's order, which is that of `names`.
template <typename CoreEnum, typename Enum, std::size_t Count>
[[nodiscard]] CoreEnum core_enum(Enum value, const std::array<std::string_view, Count>& /*names*/) {
  if (static_cast<std::size_t>(value) >= Count)
    throw core::InputError("an option is none of its enum's values");
  return static_cast<CoreEnum>(value);
}

/// The whole problem as text, for Python's pickle. Only `restored_problem` need read it.
[[nodiscard]] std::string problem_snapshot(const Problem& problem);
[[nodiscard]] Problem restored_problem(std::string_view snapshot);

}  // namespace detail
}  // namespace lightplan
