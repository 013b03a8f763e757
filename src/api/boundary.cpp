#include "api/boundary.hpp"

#include <nlohmann/json.hpp>
#include <utility>

#include "support/version.hpp"

namespace lightplan {

std::string_view version() { return core::program_version(); }

namespace detail {

Problem Access::wrap(core::Problem problem) {
  return Problem(std::make_shared<const Problem::State>(Problem::State{std::move(problem)}));
}

Design Access::wrap(core::AssessedDesign design, std::vector<std::string> file_warnings) {
  return Design(
      std::make_shared<const Design::State>(Design::State{std::move(design), std::move(file_warnings)}));
}

std::string json_text(const core::Json& object) {
  return object.dump(2, ' ', false, core::Json::error_handler_t::replace);
}

Report report_of(std::string text, const core::Json& object) { return {std::move(text), json_text(object)}; }

core::Control core_control(const Control& control) {
  return {.on_progress = control.on_progress, .interrupted = control.stop};
}

}  // namespace detail
}  // namespace lightplan
