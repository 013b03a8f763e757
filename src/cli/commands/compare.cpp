#include <utility>

#include "api/errors.hpp"
#include "cli/saved_design.hpp"
#include "lightplan/studies.hpp"

namespace lightplan::cli {
namespace {

ExitStatus run_compare(const Arguments& arguments) {
  std::vector<NamedDesign> designs;
  std::vector<core::Diagnostic> faults;
  for (const std::string& file : arguments.texts("DESIGN")) {
    try {
      designs.push_back({file, open_saved_design(file)});
    } catch (const detail::PublicError& error) {
      faults.insert(faults.end(), error.faults().begin(), error.faults().end());
    }
  }
  if (!faults.empty()) throw core::InputError(std::move(faults));
  print(compare(designs), arguments);
  return exit_done;
}

const Registration compare_command(
    {.position = 60,
     .name = "compare",
     .summary = "Show designs side by side",
     .options = {{.name = "DESIGN", .help = "Two or more design.json files", .repeats = true}},
     .run = run_compare});

}  // namespace
}  // namespace lightplan::cli
