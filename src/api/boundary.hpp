#pragma once

#include <string>
#include <vector>

#include "api/errors.hpp"
#include "lightplan/lightplan.hpp"
#include "planning/planner.hpp"
#include "support/control.hpp"
#include "support/json.hpp"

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

[[nodiscard]] core::Control core_control(const Control& control);

[[nodiscard]] std::vector<Service> services_of(const core::Problem& problem, core::DemandIndex demand);

[[nodiscard]] std::string json_text(const core::Json& object);
[[nodiscard]] Report report_of(std::string text, const core::Json& object);

}  // namespace detail
}  // namespace lightplan
