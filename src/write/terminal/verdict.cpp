#include "write/terminal/verdict.hpp"

#include <fmt/core.h>

#include <limits>
#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "design_file/records.hpp"
#include "support/text.hpp"
#include "write/schemes.hpp"
#include "write/terminal/growth.hpp"
#include "write/terminal/summary.hpp"
#include "write/terminal/table.hpp"
#include "write/wording.hpp"

namespace lightplan::core {

std::string verdict_text(const DesignFile& file, const Verdict& verdict) {
  std::string text;
  for (const Violation& violation : verdict.violations)
    text += fmt::format("[{}] {}\n", violation.rule, violation.message);
  text += verdict.violations.empty() ? file.file + " is valid.\n"
                                     : fmt::format("\n{} is invalid: {}.\n", file.file,
                                                   count_of(std::ssize(verdict.violations), "violation"));
  if (!verdict.assessment)
    return text + "Its stated figures are unchecked, as some paths cannot be followed.\n";
  const Assessment& assessment = *verdict.assessment;
  text += fmt::format(
      "By its decisions it costs {}, fully protects {} of {}, and its worst served demand is down {} "
      "min/year{}.\n",
      money_text(assessment.total_cost, file.design.problem.equipment),
      with_thousands(assessment.protected_demands), count_of(std::ssize(assessment.demands), "demand"),
      short_figure(assessment.worst_minutes),
      assessment.paths > 0 ? " (" + percent_text(assessment.worst_minutes) + " available)" : "");
  if (const std::string by_choice = unprotected_by_choice_text(file.design); !by_choice.empty())
    text += by_choice + ".\n";
  if (verdict.violations.empty() && !assessment.cost_by_year.empty()) {
    text += fmt::format("The network of each year from {} to {} serves that year's services as it says.\n",
                        assessment.cost_by_year.front().year, assessment.cost_by_year.back().year);
  }
  constexpr int all = std::numeric_limits<int>::max();
  return text + audit_text(file.design, assessment, all) + shortfalls_text(file.design, all);
}

Json verdict_json(const DesignFile& file, const Verdict& verdict) {
  Json violations = Json::array();
  for (const Violation& violation : verdict.violations)
    violations.push_back({{"rule", violation.rule}, {"message", violation.message}});
  const std::optional<Assessment>& assessment = verdict.assessment;
  return {
      {"valid", verdict.violations.empty()},
      {"violations", violations},
      {"shortfalls", shortfalls_json(file.design)},
      {"findings", assessment ? findings_json(file.design.problem.network, assessment->findings) : Json()},
      {"cost", assessment ? versioned_cost_json(file.design, *assessment) : Json()},
      {"counts", assessment ? counts_json(file.design, *assessment) : Json()},
      {"worst_minutes", assessment ? Json(tidy_figure(assessment->worst_minutes)) : Json()}};
}

}  // namespace lightplan::core
