#include <nlohmann/json.hpp>

#include "cli/progress.hpp"
#include "cli/saved_design.hpp"
#include "write/terminal/simulation.hpp"

namespace lightplan::core::cli {
namespace {

ExitStatus run_simulate(const Arguments& arguments) {
  const SimulationOptions options{
      .years = arguments.integer("--years", 1, most_simulated_years).value_or(SimulationOptions().years),
      .seed = arguments.seed(),
      .threads = arguments.integer("--threads", 0, 1024).value_or(0),
      .target_minutes = arguments.number("--target", 0, minutes_per_year)};
  const OpenedDesign opened = open_saved_design(*arguments.text("DESIGN"));
  const Simulation simulation = simulate(opened.design, options, Progress().control());
  if (simulation.years < options.years)
    warn("Interrupted. The figures are those of the years simulated so far.");
  if (arguments.json()) {
    print_json(simulation_json(opened.design, opened.assessment, simulation));
  } else {
    print(simulation_text(opened.design, opened.assessment, simulation));
  }
  return exit_done;
}

const Registration simulate_command(
    {.position = 80,
     .name = "simulate",
     .summary = "Simulate years of failures and repairs, to see how bad a year can be",
     .options = {{"DESIGN", "", "A design.json"},
                 {"--years", "N", "The years to simulate (default 10000)"},
                 {"--target", "MINUTES",
                  "Count the years with more downtime than this, in place of the design's targets"},
                 {"--seed", "N", "The same seed gives the same result (default 1)"},
                 {"--threads", "N", "It never changes the result (default: one a core)"}},
     .run = run_simulate});

}  // namespace
}  // namespace lightplan::core::cli
