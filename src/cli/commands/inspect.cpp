#include "cli/input.hpp"

namespace lightplan::cli {
namespace {

ExitStatus run_inspect(const Arguments& arguments) {
  const Problem problem = load_input(arguments);
  // Each finds the weak points, which takes a while on a large network.
  print(arguments.json() ? Report{.json = problem.summary_json()} : Report{.text = problem.summary()},
        arguments);
  return exit_done;
}

const Registration inspect_command({12, "inspect",
                                    "Show what was read and assumed, and the network's weak points",
                                    input_options(), run_inspect});

}  // namespace
}  // namespace lightplan::cli
