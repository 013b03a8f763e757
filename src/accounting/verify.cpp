#include "accounting/verify.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "accounting/rules.hpp"
#include "optics/reach_rule.hpp"

namespace lightplan::core {
namespace {

/// `skipped` marks the demands whose paths were taken out, as they could not be counted.
Assessment check_rules(const Design& design, const std::vector<char>& skipped,
                       std::vector<Violation>& violations) {
  Assessment assessment = assess(design);
  // A path that is left out changes the cost, and the openings on other paths' fibres.
  const bool figures_hold = std::ranges::count(skipped, 1) == 0;
  for (LinkIndex link = 0; link < std::ssize(assessment.links); ++link)
    check_link(design, assessment, link, violations);
  const auto take_findings = [&](std::size_t first, DemandIndex demand) {
    const auto findings =
        std::stable_partition(violations.begin() + first, violations.end(), [&](const Violation& one) {
          return !one.is_installed && (demand < 0 || !design.problem.network.demands[demand].installed);
        });
    for (auto one = findings; one != violations.end(); ++one)
      assessment.findings.push_back(
          {.rule = one->rule, .message = one->message + ".", .demand = std::max(demand, one->demand)});
    violations.erase(findings, violations.end());
  };
  for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
    if (skipped[demand] != 0) continue;
    const std::size_t before = violations.size();
    check_paths(design, assessment, demand, violations);
    check_protection(design, assessment, demand, violations);
    if (figures_hold || !design.settings.has_channel_plan())
      check_downtime(design, assessment, demand, violations);
    take_findings(before, demand);
  }
  check_least_overlap(design, assessment, violations);
  if (design.settings.has_channel_plan()) check_channels(design, assessment, violations);
  check_stages(design, assessment, violations);
  take_findings(0, -1);
  add_remedies(design, assessment);
  if (figures_hold && design.lower_bound && *design.lower_bound > assessment.new_cost * (1 + 1e-12) + 0.01) {
    violations.push_back({"lower-bound", fmt::format("the lower bound {:.2f} is above the cost {:.2f}",
                                                     *design.lower_bound, assessment.new_cost)});
  }
  return assessment;
}

}  // namespace

Verdict examine(const Design& design, const std::vector<DemandIndex>& unreadable) {
  const Network& network = design.problem.network;
  if (design.plan.links.size() != network.links.size() ||
      design.plan.demands.size() != network.demands.size()) {
    return {.violations = {{"plan", "the plan does not have one entry for each link and demand"}}};
  }
  Verdict verdict;
  bool links_hold = true;
  for (LinkIndex link = 0; link < std::ssize(network.links); ++link) {
    if (!check_link_form(design, link, verdict.violations)) links_hold = false;
  }
  const std::vector<Mode> modes = modes_of(design.problem.equipment);
  std::vector<char> skipped(network.demands.size());
  for (const DemandIndex demand : unreadable) skipped[demand] = 1;
  for (DemandIndex demand = 0; demand < std::ssize(skipped); ++demand) {
    if (skipped[demand] == 0 && !check_demand_form(design, modes, demand, verdict.violations))
      skipped[demand] = 1;
  }
  if (!links_hold) return verdict;
  if (std::ranges::count(skipped, 1) == 0) {
    verdict.assessment = check_rules(design, skipped, verdict.violations);
    return verdict;
  }
  Design countable = design;
  for (std::size_t demand = 0; demand < skipped.size(); ++demand) {
    if (skipped[demand] != 0) countable.plan.demands[demand].paths.clear();
  }
  check_rules(countable, skipped, verdict.violations);
  return verdict;
}

std::vector<Violation> verify(const Design& design) { return examine(design).violations; }

}  // namespace lightplan::core
