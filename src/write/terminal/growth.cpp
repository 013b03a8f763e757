#include "write/terminal/growth.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "support/text.hpp"
#include "write/terminal/table.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

struct YearSummary {
  double gbps = 0;
  std::vector<std::string> first_lit;  ///< Links, as are the next two.
  std::vector<std::string> further_fibre;
  std::vector<std::string> run_out;
};

YearSummary summary_of_year(const Design& design, int year) {
  const Network& network = design.problem.network;
  YearSummary summary;
  for (std::size_t index = 0; const Demand& demand : network.demands) {
    if (design.plan.demands[index++].paths.empty()) continue;
    for (const Service& service : services_of(demand, design.problem.equipment))
      summary.gbps += (service.year ? service.year : demand.year) == year ? service.gbps : 0;
  }
  for (std::size_t link = 0; link < network.links.size(); ++link) {
    const LinkPlan& plan = design.plan.links[link];
    if (plan.runs_out_in == year) summary.run_out.push_back(network.links[link].id);
    if (std::ranges::count(plan.fibre_years, year) == 0) continue;
    (std::ranges::min(plan.fibre_years) == year ? summary.first_lit : summary.further_fibre)
        .push_back(network.links[link].id);
  }
  return summary;
}

}  // namespace

std::string audit_text(const Design& design, const Assessment& assessment, int most) {
  const std::vector<Demand>& demands = design.problem.network.demands;
  if (!has_installed(design.problem.network)) return "";
  const std::vector<Finding>& findings = assessment.findings;
  std::string text = fmt::format("\nAudit of what is installed: {}\n",
                                 findings.empty() ? "no finding" : count_of(std::ssize(findings), "finding"));
  for (int at = 0; at < std::min<std::ptrdiff_t>(std::ssize(findings), most); ++at)
    text += fmt::format("  {} {}\n", findings[at].message, findings[at].remedy);
  if (std::ssize(findings) > most)
    text += fmt::format("  ... and {} more. `lightplan verify` lists them all.\n",
                        with_thousands(static_cast<double>(findings.size()) - most));
  if (std::ranges::any_of(findings, [](const Finding& finding) {
        return finding.rule == "noise" || finding.rule == "pmd" || finding.rule == "dispersion";
      }))
    text +=
        "  Protection and downtime count every installed path as working, even one that is out of reach.\n";
  if (const auto assumed = std::ranges::count_if(demands, &Demand::paths_assumed); assumed > 0)
    text += fmt::format("  For {} it rests on routes, modes or frequencies that were assumed.\n",
                        count_of(assumed, "demand"));
  return text;
}

std::string years_text(const Design& design, const Assessment& assessment) {
  if (assessment.cost_by_year.empty()) return "";
  TextRows rows = {{"year", "added Gb/s", "to buy", "links first lit", "another fibre on"}};
  std::string run_out;
  for (const auto& [year, cost] : assessment.cost_by_year) {
    const YearSummary summary = summary_of_year(design, year);
    rows.push_back({std::to_string(year), with_thousands(summary.gbps), with_thousands(cost),
                    with_thousands(static_cast<double>(summary.first_lit.size())),
                    list_of(summary.further_fibre, 8)});
    if (!summary.run_out.empty())
      run_out += fmt::format("  Out of fibre in {}: {}\n", year, list_of(summary.run_out));
  }
  return fmt::format("\nPresent value {} in {}, at {:g}% a year\n{}{}",
                     money_text(assessment.present_value, design.problem.equipment),
                     assessment.cost_by_year.front().year, 100 * design.settings.discount,
                     aligned_rows(rows, "lrrrl"), run_out);
}

Json years_json(const Design& design, const Assessment& assessment) {
  Json all = Json::array();
  for (const auto& [year, cost] : assessment.cost_by_year) {
    const YearSummary summary = summary_of_year(design, year);
    all.push_back({{"year", year},
                   {"cost", tidy_cost(cost)},
                   {"added_gbps", tidy_figure(summary.gbps)},
                   {"links_first_lit", summary.first_lit},
                   {"links_with_another_fibre", summary.further_fibre},
                   {"links_out_of_fibre", summary.run_out}});
  }
  return all;
}

}  // namespace lightplan::core
