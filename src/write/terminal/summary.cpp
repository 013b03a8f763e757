#include "write/terminal/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "support/text.hpp"
#include "write/terminal/table.hpp"

namespace lightplan::core {
namespace {

constexpr int worst_demands_shown = 3;
constexpr int shortfalls_shown = 5;

std::vector<DemandIndex> worst_demands(const Assessment& assessment) {
  std::vector<DemandIndex> served;
  for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
    if (!assessment.demands[demand].paths.empty()) served.push_back(demand);
  }
  std::ranges::stable_sort(served, std::greater(),
                           [&](DemandIndex demand) { return assessment.demands[demand].minutes; });
  served.resize(std::min<std::size_t>(served.size(), worst_demands_shown));
  return served;
}

std::vector<std::string> lit_leases(const Design& design) {
  const Network& network = design.problem.network;
  std::vector<std::string> ids;
  for (std::size_t link = 0; link < network.links.size(); ++link) {
    if (network.links[link].leased && !design.plan.links[link].fibres.empty())
      ids.push_back(network.links[link].id);
  }
  return ids;
}

std::string summary_heading(const Design& design, const Assessment& assessment) {
  const Network& network = design.problem.network;
  std::int64_t wavelengths = 0;
  for (const Demand& demand : network.demands) wavelengths += demand.wavelengths;
  return fmt::format(
      "{}{} design, {} method, {}\n{}, {} of {} lit with {}, {} of {}\n",
      network.name.empty() ? "" : network.name + ": ",
      name_of(design.settings.architecture, architecture_names),
      name_of(design.settings.method, method_names),
      design.settings.has_channel_plan() ? "with a channel plan" : "aggregate count (no channel plan)",
      count_of(std::ssize(network.nodes), "node"), with_thousands(assessment.lit_links),
      count_of(std::ssize(network.links), "link"), count_of(assessment.lit_fibres, "fibre"),
      count_of(std::ssize(network.demands), "demand"), count_of(wavelengths, "wavelength"));
}

std::string summary_cost(const Design& design, const Assessment& assessment) {
  std::string text = "\nCost " + with_thousands(assessment.total_cost);
  if (const std::optional<double> gap = proven_gap(design, assessment)) {
    text += fmt::format(", at most {} above the optimum", gap_text(*gap));
  }
  TextRows rows = {{"", "count", "cost", "share"}};
  for (std::size_t item = 0; item < item_titles.size(); ++item) {
    const double cost = assessment.cost.figures[item];
    if (cost == 0 && item > static_cast<std::size_t>(Item::mux)) continue;
    rows.push_back({std::string(item_titles[item]), with_thousands(assessment.quantity.figures[item]),
                    with_thousands(cost),
                    fmt::format("{:.0f}%", cost > 0 ? 100 * cost / assessment.total_cost : 0)});
  }
  text += "\n" + aligned_rows(rows, "lr");
  if (assessment.leased_links == 0) return text;
  return text + fmt::format("{} leased, for {} of the cost: {}\n", count_of(assessment.leased_links, "link"),
                            with_thousands(assessment.leased_cost), list_of(lit_leases(design), 4));
}

std::string summary_service(const Design& design, const Assessment& assessment) {
  const Network& network = design.problem.network;
  std::string text =
      fmt::format("\n{} of {} fully protected, on {}", with_thousands(assessment.protected_demands),
                  count_of(std::ssize(network.demands), "demand"), count_of(assessment.paths, "path"));
  if (assessment.added_paths > 0)
    text += fmt::format(" ({} added for the target)", with_thousands(assessment.added_paths));
  const auto with_target = std::ranges::count_if(
      network.demands, [&](const Demand& demand) { return design.settings.target_of(demand).has_value(); });
  if (with_target > 0) {
    text += fmt::format("\n{} of {} on target",
                        with_thousands(static_cast<double>(with_target - assessment.demands_over_target)),
                        count_of(with_target, "demand"));
    if (with_target < std::ssize(network.demands)) text += "; the others have none";
  }
  TextRows rows;
  for (const DemandIndex index : worst_demands(assessment)) {
    const DemandAssessment& demand = assessment.demands[index];
    const std::optional<double> target = design.settings.target_of(network.demands[index]);
    rows.push_back(
        {label(network, network.demands[index]), short_figure(demand.minutes) + " min/year",
         count_of(std::ssize(demand.paths), "path"),
         target ? fmt::format("{} target {:g}", demand.meets_target ? "within" : "OVER", *target) : ""});
  }
  return text + (rows.empty() ? "\n" : "\nMost downtime\n" + aligned_rows(rows, "lrl"));
}

}  // namespace

std::string gap_text(double gap) {
  return fmt::format("{:.1f}%", std::max(0.0, std::ceil(gap * 1000 - 1e-9)) / 10);
}

std::string shortfalls_text(const Design& design, int most) {
  std::vector<const Shortfall*> all;
  int demands = 0;
  for (const DemandPlan& demand : design.plan.demands) {
    for (const Shortfall& shortfall : demand.shortfalls) all.push_back(&shortfall);
    demands += demand.shortfalls.empty() ? 0 : 1;
  }
  if (all.empty()) return "";
  std::ranges::stable_sort(all, {}, &Shortfall::kind);
  std::string text =
      fmt::format("\n{} {} short\n", count_of(demands, "demand"), demands == 1 ? "falls" : "fall");
  for (int at = 0; at < std::min<std::int64_t>(std::ssize(all), most); ++at) {
    text += fmt::format("  {}{}{}\n", all[at]->cause, all[at]->remedy.empty() ? "" : " ", all[at]->remedy);
  }
  if (std::ssize(all) > most) {
    text += fmt::format("  ... and {}. `lightplan verify` lists them all.\n",
                        count_of(std::ssize(all) - most, "more shortfall"));
  }
  return text;
}

Json shortfalls_json(const Design& design) {
  Json all = Json::array();
  for (std::size_t demand = 0; demand < design.plan.demands.size(); ++demand) {
    for (const Shortfall& shortfall : design.plan.demands[demand].shortfalls) {
      all.push_back({{"demand", design.problem.network.demands[demand].id}});
      all.back().update(shortfall_json(shortfall));
    }
  }
  return all;
}

std::string summary_text(const Design& design, const Assessment& assessment) {
  std::string text = summary_heading(design, assessment) + summary_cost(design, assessment) +
                     summary_service(design, assessment);
  if (!design.problem.assumptions.empty()) text += "\nAssumed\n";
  for (const std::string& assumption : design.problem.assumptions) text += "  " + assumption + "\n";
  return text + shortfalls_text(design, shortfalls_shown);
}

Json summary_json(const Design& design, const Assessment& assessment) {
  const Network& network = design.problem.network;
  Json worst = Json::array();
  for (const DemandIndex index : worst_demands(assessment)) {
    Json& demand = worst.emplace_back(demand_heading_json(network, network.demands[index]));
    demand["unavailability_minutes"] = tidy_figure(assessment.demands[index].minutes);
    demand["meets_target"] = assessment.demands[index].meets_target;
  }
  return {{"name", network.name},
          {"architecture", name_of(design.settings.architecture, architecture_names)},
          {"method", name_of(design.settings.method, method_names)},
          {"target_minutes", optional_json(design.settings.target_minutes)},
          {"as_built", design.settings.has_channel_plan()},
          {"cost", cost_json(design, assessment)},
          {"counts", counts_json(design, assessment)},
          {"worst_minutes", tidy_figure(assessment.worst_minutes)},
          {"worst_demands", worst},
          {"leased_links", lit_leases(design)},
          {"shortfalls", shortfalls_json(design)},
          {"assumptions", design.problem.assumptions},
          {"warnings", design.warnings}};
}

}  // namespace lightplan::core
