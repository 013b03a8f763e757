#include <nlohmann/json.hpp>

#include "api/boundary.hpp"
#include "design_file/check.hpp"
#include "design_file/figures.hpp"
#include "write/terminal/verdict.hpp"

namespace lightplan {
namespace {

Verification verification_of(const core::DesignFile& file) {
  const core::Verdict verdict = core::verify_file(file);
  Verification found{
      .warnings = file.warnings,
      .report = detail::report_of(core::verdict_text(file, verdict), core::verdict_json(file, verdict))};
  for (const core::Violation& violation : verdict.violations) {
    found.violations.push_back({violation.rule, violation.message});
  }
  if (verdict.assessment) found.total_cost = core::tidy_cost(verdict.assessment->total_cost);
  return found;
}

}  // namespace

Verification verify(const std::filesystem::path& path) {
  return detail::with_public_errors([&] { return verification_of(core::load_design(path)); });
}

Verification verify(const Design& design) {
  return detail::with_public_errors(
      [&] { return verification_of(core::load_design_from_text(design.to_json(), "design.json")); });
}

}  // namespace lightplan
