#include "write/terminal/availability.hpp"

#include <nlohmann/json.hpp>

#include "availability/typed_path.hpp"
#include "cli/saved_design.hpp"
#include "read/load.hpp"
#include "read/text/look_up.hpp"

namespace lightplan::core::cli {
namespace {

void show_typed_paths(const Arguments& arguments, Formula formula) {
  if (arguments.has("--demand")) throw InputError("--demand needs a design, not --path.");
  const Equipment equipment =
      arguments.has("--equipment") ? load_equipment(*arguments.text("--equipment")) : Equipment();
  const Breakdown breakdown =
      break_down({.oxcs = 2}, parse_typed_paths(arguments.texts("--path"), equipment), equipment, formula);
  if (arguments.json()) {
    print_json(breakdown_json(breakdown, formula));
  } else {
    print(breakdown_text(breakdown, formula));
  }
}

void show_design_availability(const Arguments& arguments, Formula formula) {
  if (arguments.has("--equipment"))
    throw InputError("--equipment goes with --path. A design holds its own equipment.");
  const OpenedDesign opened = open_saved_design(*arguments.text("DESIGN"));
  Findings findings;
  const std::vector<DemandIndex> chosen = look_up(
      arguments.texts("--demand"), opened.design.problem.network.demands, &Demand::id, "demand", findings);
  findings.throw_if_faulty();
  if (arguments.json()) {
    print_json(availability_json(opened.design, opened.assessment, chosen, formula));
  } else {
    print(availability_text(opened.design, opened.assessment, chosen, formula));
  }
}

ExitStatus run_availability(const Arguments& arguments) {
  if (arguments.has("DESIGN") == arguments.has("--path")) {
    throw InputError(
        "Give either a design.json, or paths such as --path km=1500,amplifiers=14 --path km=2000.");
  }
  const Formula formula = arguments.has("--additive") ? Formula::additive : Formula::exact;
  (arguments.has("--path") ? show_typed_paths : show_design_availability)(arguments, formula);
  return exit_done;
}

const Registration availability_command(
    {.position = 70,
     .name = "availability",
     .summary = "Show downtime and where it comes from, for a design or for paths typed by hand",
     .options =
         {{.name = "DESIGN", .help = "A design.json", .optional = true},
          {.name = "--demand",
           .value = "ID",
           .help = "Show this demand's paths part by part; may be repeated",
           .repeats = true},
          {.name = "--path",
           .value = "SPEC",
           .help =
               "One path's parts, such as km=2000,amplifiers=19,muxes=6,oxcs=1,regenerators=40,terminals=80. "
               "K out of M is amplifiers=18/19 or wavelengths=30/40",
           .repeats = true},
          {"--equipment", "FILE", "Failure rates and repair times for --path (TOML)"},
          {"--additive", "",
           "Add up the parts' unavailabilities (equation 12) in place of the exact product"}},
     .run = run_availability});

}  // namespace
}  // namespace lightplan::core::cli
