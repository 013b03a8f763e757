#include "write/export.hpp"

#include <nlohmann/json.hpp>

#include "cli/command.hpp"
#include "cli/saved_design.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core::cli {
namespace {

ExitStatus run_export(const Arguments& arguments) {
  if (!arguments.has("--to") || !arguments.has("--out")) {
    throw InputError("export needs --to (gnpy, geojson, xlsx, csv or html) and --out PATH");
  }
  const std::string format = *arguments.text("--to");
  const OpenedDesign opened = open_saved_design(*arguments.text("DESIGN"));
  std::vector<std::string> files;
  for (const auto& file :
       export_design(opened.design, opened.assessment, *named<ExportFormat>(format, export_format_names),
                     *arguments.text("--out"))) {
    files.push_back(file.string());
  }
  if (arguments.json()) {
    print_json({{"format", format}, {"files", files}});
  } else {
    for (const std::string& file : files) print("Wrote " + file + "\n");
  }
  return exit_done;
}

const Registration export_command(
    {.position = 100,
     .name = "export",
     .summary = "Write a design as a page, a workbook, CSV, GeoJSON or input for GNPy",
     .options =
         {{"DESIGN", "", "A design.json"},
          {"--to", "FORMAT", "What to write", {export_format_names.begin(), export_format_names.end()}},
          {"--out", "PATH", "A folder for gnpy and csv, else a file"}},
     .run = run_export});

}  // namespace
}  // namespace lightplan::core::cli
