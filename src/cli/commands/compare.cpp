#include <nlohmann/json.hpp>

#include "cli/saved_design.hpp"
#include "support/diagnostics.hpp"
#include "write/terminal/comparison.hpp"

namespace lightplan::core::cli {
namespace {

ExitStatus run_compare(const Arguments& arguments) {
  std::vector<ComparedDesign> designs;
  std::vector<Diagnostic> faults;
  for (const std::string& file : arguments.texts("DESIGN")) {
    try {
      OpenedDesign opened = open_saved_design(file);
      designs.push_back({file, std::move(opened.design), std::move(opened.assessment)});
    } catch (const InputError& error) {
      faults.insert(faults.end(), error.diagnostics().begin(), error.diagnostics().end());
    }
  }
  if (!faults.empty()) throw InputError(std::move(faults));
  if (designs.size() < 2) throw InputError("Give two or more designs to compare.");
  if (arguments.json()) {
    print_json(comparison_json(designs));
  } else {
    print(comparison_text(designs));
  }
  return exit_done;
}

const Registration compare_command(
    {.position = 60,
     .name = "compare",
     .summary = "Show designs side by side",
     .options = {{.name = "DESIGN", .help = "Two or more design.json files", .repeats = true}},
     .run = run_compare});

}  // namespace
}  // namespace lightplan::core::cli
