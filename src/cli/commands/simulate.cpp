#include "lightplan/simulate.hpp"

#include "cli/options.hpp"
#include "cli/progress.hpp"
#include "cli/saved_design.hpp"

namespace lightplan::cli {
namespace {

ExitStatus run_simulate(const Arguments& arguments) {
  const auto options = options_of<SimulationOptions>(arguments);
  const Design opened = open_saved_design(*arguments.text("DESIGN"));
  const Simulation simulation = simulate(opened, options, Progress().control());
  if (simulation.years < options.years)
    warn("Interrupted. The figures are those of the years simulated so far.");
  print(simulation.report, arguments);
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
}  // namespace lightplan::cli
