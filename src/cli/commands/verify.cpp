#include "lightplan/verify.hpp"

#include "cli/command.hpp"

namespace lightplan::cli {
namespace {

ExitStatus run_verify(const Arguments& arguments) {
  const Verification found = verify(*arguments.text("DESIGN"));
  for (const std::string& warning : found.warnings) warn(warning);
  print(found.report, arguments);
  return found.valid() ? exit_done : exit_shortfall;
}

const Registration verify_command(
    {.position = 50,
     .name = "verify",
     .summary = "Check a design against every rule, and its figures against its decisions",
     .options = {{"DESIGN", "", "A design.json"}},
     .run = run_verify});

}  // namespace
}  // namespace lightplan::cli
