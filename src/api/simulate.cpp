#include <nlohmann/json.hpp>

#include "api/boundary.hpp"
#include "api/options.hpp"
#include "availability/simulation.hpp"
#include "design_file/figures.hpp"
#include "write/terminal/simulation.hpp"

namespace lightplan {

Simulation simulate(const Design& design, const SimulationOptions& options, const Control& control) {
  const core::AssessedDesign& built = detail::Access::core_of(design);
  const core::Simulation run = detail::with_public_errors([&] {
    detail::check_options(options);
    return core::simulate(built.design,
                          {.years = options.years,
                           .seed = options.seed,
                           .threads = options.threads,
                           .target_minutes = options.target_minutes},
                          detail::core_control(control));
  });
  Simulation simulation{
      .years = run.years,
      .report = detail::report_of(core::simulation_text(built.design, built.assessment, run),
                                  core::simulation_json(built.design, built.assessment, run))};
  for (core::DemandIndex at = 0; at < std::ssize(run.demands); ++at) {
    using core::tidy_figure;
    const core::SimulatedDemand& seen = run.demands[at];
    simulation.demands.push_back({.id = built.design.problem.network.demands[at].id,
                                  .formula_minutes = tidy_figure(built.assessment.demands[at].minutes),
                                  .mean_minutes = tidy_figure(seen.mean_minutes),
                                  .low_minutes = tidy_figure(seen.low_minutes),
                                  .high_minutes = tidy_figure(seen.high_minutes),
                                  .outages_per_year = tidy_figure(seen.outages_per_year),
                                  .p95_minutes = tidy_figure(seen.p95_minutes),
                                  .p99_minutes = tidy_figure(seen.p99_minutes),
                                  .worst_year_minutes = tidy_figure(seen.worst_year_minutes),
                                  .target_minutes = seen.target_minutes,
                                  .chance_over_target = seen.chance_over_target,
                                  .availability_percent = core::availability_percent(seen.mean_minutes),
                                  .services = detail::services_of(built.design.problem, at)});
  }
  return simulation;
}

}  // namespace lightplan
