#include <nlohmann/json.hpp>

#include "cli/options.hpp"
#include "cli/saved_design.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::cli {
namespace {

ExitStatus run_export(const Arguments& arguments) {
  if (!arguments.has("--to") || !arguments.has("--out")) {
    throw core::InputError("export needs --to (gnpy, geojson, xlsx, csv, html or kml) and --out PATH");
  }
  ExportFormat format{};
  read_option(arguments, "--to", format);
  const std::filesystem::path out = *arguments.text("--out");
  check_destination(format, out);
  const auto written = open_saved_design(*arguments.text("DESIGN")).export_to(format, out);
  const std::vector<std::string> files(written.begin(), written.end());
  if (arguments.json()) {
    print_json({{"format", *arguments.text("--to")}, {"files", files}});
  } else {
    for (const std::string& file : files) print("Wrote " + file + "\n");
  }
  return exit_done;
}

const Registration export_command(
    {.position = 100,
     .name = "export",
     .summary = "Write a design as a page, a workbook, CSV, GeoJSON, KML or input for GNPy",
     .options = {{"DESIGN", "", "A design.json"},
                 choice_option<ExportFormat>("--to", "What to write", "FORMAT"),
                 {"--out", "PATH", "A folder for gnpy and csv, else a file"}},
     .run = run_export});

}  // namespace
}  // namespace lightplan::cli
