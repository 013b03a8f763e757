#include "cli/options.hpp"
#include "cli/saved_design.hpp"
#include "lightplan/studies.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::cli {
namespace {

ExitStatus run_availability(const Arguments& arguments) {
  if (arguments.has("DESIGN") == arguments.has("--path")) {
    throw core::InputError(
        "Give either a design.json, or paths such as --path km=1500,amplifiers=14 --path km=2000.");
  }
  if (arguments.has("--path")) {
    if (arguments.has("--demand")) throw core::InputError("--demand needs a design, not --path.");
    print(path_availability(arguments.texts("--path"), options_of<PathAvailabilityOptions>(arguments)),
          arguments);
  } else {
    if (arguments.has("--equipment"))
      throw core::InputError("--equipment goes with --path. A design holds its own equipment.");
    print(availability(open_saved_design(*arguments.text("DESIGN")),
                       options_of<AvailabilityOptions>(arguments)),
          arguments);
  }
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
           .help = "Show the paths of this demand, or service, part by part; may be repeated",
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
}  // namespace lightplan::cli
