#include <nlohmann/json.hpp>

#include "cli/command.hpp"
#include "design_file/check.hpp"
#include "write/terminal/verdict.hpp"

namespace lightplan::core::cli {
namespace {

ExitStatus run_verify(const Arguments& arguments) {
  const DesignFile file = load_design(*arguments.text("DESIGN"));
  for (const std::string& warning : file.warnings) warn(warning);
  const Verdict verdict = verify_file(file);
  if (arguments.json()) {
    print_json(verdict_json(file, verdict));
  } else {
    print(verdict_text(file, verdict));
  }
  return verdict.violations.empty() ? exit_done : exit_shortfall;
}

const Registration verify_command(
    {.position = 50,
     .name = "verify",
     .summary = "Check a design against every rule, and its figures against its decisions",
     .options = {{"DESIGN", "", "A design.json"}},
     .run = run_verify});

}  // namespace
}  // namespace lightplan::core::cli
