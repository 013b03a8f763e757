#include <nlohmann/json.hpp>

#include "cli/input.hpp"
#include "write/terminal/inspection.hpp"

namespace lightplan::core::cli {
namespace {

ExitStatus run_inspect(const Arguments& arguments) {
  const Problem problem = load_input(arguments);
  if (arguments.json()) {
    print_json(inspection_json(problem));
  } else {
    print(inspection_text(problem));
  }
  return exit_done;
}

const Registration inspect_command({12, "inspect",
                                    "Show what was read and assumed, and the network's weak points",
                                    input_options(), run_inspect});

}  // namespace
}  // namespace lightplan::core::cli
