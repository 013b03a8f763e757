#include "write/terminal/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "design_file/figures.hpp"
#include "support/text.hpp"
#include "write/terminal/table.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

/// Of the demands whose formula is exact.
std::string agreement_text(const Assessment& assessment, const Simulation& simulation) {
  const auto exact = std::ssize(simulation.demands) - assessment.restored_demands;
  if (exact == 0 && assessment.restored_demands > 0) return "";
  int holding = 0;
  for (std::size_t demand = 0; demand < simulation.demands.size(); ++demand) {
    const SimulatedDemand& seen = simulation.demands[demand];
    const DemandAssessment& stated = assessment.demands[demand];
    if (!stated.parts.restores && seen.low_minutes <= stated.minutes && stated.minutes <= seen.high_minutes)
      ++holding;
  }
  return fmt::format(
      "The interval holds the formula's figure for {} of {}{}; about 95% is expected, more in a short run.\n",
      with_thousands(holding), count_of(exact, "demand"),
      assessment.restored_demands > 0 ? " with no restoration path" : "");
}

/// Of those with a restoration path. The formula takes every rival's failure for a lost contest.
std::string overstatement_text(const Assessment& assessment, const Simulation& simulation) {
  if (assessment.restored_demands == 0) return "";
  int above = 0;
  double seen_minutes = 0;
  double stated_minutes = 0;
  for (std::size_t demand = 0; demand < simulation.demands.size(); ++demand) {
    const DemandAssessment& stated = assessment.demands[demand];
    if (!stated.parts.restores) continue;
    above += simulation.demands[demand].low_minutes > stated.minutes ? 1 : 0;
    seen_minutes += simulation.demands[demand].mean_minutes;
    stated_minutes += stated.minutes;
  }
  return fmt::format(
      "With a restoration path the formula overstates, so a mean below it is no alarm.\n"
      "The interval lies above it for {} of {}, where up to 2.5% is chance. In all they were down {:.0f}% of "
      "it.\n",
      with_thousands(above), count_of(assessment.restored_demands, "such demand"),
      stated_minutes > 0 ? 100 * seen_minutes / stated_minutes : 0);
}

}  // namespace

std::string simulation_text(const Design& design, const Assessment& assessment,
                            const Simulation& simulation) {
  const Network& network = design.problem.network;
  std::vector<DemandIndex> order;
  bool any_target = false;
  for (DemandIndex demand = 0; demand < std::ssize(simulation.demands); ++demand) {
    const SimulatedDemand& seen = simulation.demands[demand];
    order.push_back(demand);
    any_target = any_target || seen.target_minutes;
  }
  std::ranges::stable_sort(order, std::greater(),
                           [&](DemandIndex demand) { return simulation.demands[demand].mean_minutes; });
  TextRows rows = {{"Demand", "Formula", "Mean", "Available", "95% interval", "Outages/year", "95th year",
                    "99th year", any_target ? "Years over target" : ""}};
  for (const DemandIndex demand : order) {
    const SimulatedDemand& seen = simulation.demands[demand];
    rows.push_back(
        {label(network, network.demands[demand]), short_figure(assessment.demands[demand].minutes),
         short_figure(seen.mean_minutes), percent_text(seen.mean_minutes),
         short_figure(seen.low_minutes) + " to " + short_figure(seen.high_minutes),
         short_figure(seen.outages_per_year), short_figure(seen.p95_minutes), short_figure(seen.p99_minutes),
         seen.target_minutes ? fmt::format("{}% over {:g}", short_figure(100 * *seen.chance_over_target),
                                           *seen.target_minutes)
                             : "",
         services_note(network.demands[demand])});
  }
  return fmt::format(
      "Downtime in minutes a year, over {} of failures and repairs (seed {})\n\n{}\n"
      "{}{}One year in 20 is worse than the 95th, and one in 100 than the 99th.\n{}",
      count_of(simulation.years, "year"), simulation.seed, aligned_rows(rows, "lrrrrrrrrl"),
      agreement_text(assessment, simulation), overstatement_text(assessment, simulation),
      any_target ? "" : "--target MINUTES shows the chance that a year breaks a promise.\n");
}

Json simulation_json(const Design& design, const Assessment& assessment, const Simulation& simulation) {
  Json demands = Json::array();
  for (DemandIndex demand = 0; demand < std::ssize(simulation.demands); ++demand) {
    const SimulatedDemand& seen = simulation.demands[demand];
    demands.emplace_back(demand_traffic_json(design.problem, demand))
        .update({{"mean_minutes", tidy_figure(seen.mean_minutes)},
                 {"availability_percent", availability_percent(seen.mean_minutes)},
                 {"low_minutes", tidy_figure(seen.low_minutes)},
                 {"high_minutes", tidy_figure(seen.high_minutes)},
                 {"formula_minutes", tidy_figure(assessment.demands[demand].minutes)},
                 {"outages_per_year", tidy_figure(seen.outages_per_year)},
                 {"p95_minutes", tidy_figure(seen.p95_minutes)},
                 {"p99_minutes", tidy_figure(seen.p99_minutes)},
                 {"worst_year_minutes", tidy_figure(seen.worst_year_minutes)},
                 {"target_minutes", optional_json(seen.target_minutes)},
                 {"chance_over_target", optional_json(seen.chance_over_target)}});
    if (assessment.restored_demands > 0)
      demands.back()["formula_overstates"] = assessment.demands[demand].parts.restores;
  }
  return {{"years", simulation.years}, {"seed", simulation.seed}, {"demands", std::move(demands)}};
}

}  // namespace lightplan::core
