#include "cli/input.hpp"

#include <fmt/core.h>

#include "cli/options.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::cli {

std::vector<Option> network_options() {
  return {
      {"INPUT", "",
       "A folder of tables, a workbook, or a GNPy, SNDlib, GML, GraphML, node-link, Net2Plan, GeoJSON, "
       "OFDS, KML or KMZ file"},
      {"--equipment", "FILE", "Prices, reach and failure rates (TOML), in place of the input's own"},
      choice_option<Catalogue>(
          "--catalogue",
          "The 2005 report's equipment, or today's (default: the equipment file's, or report)"),
      {"--coordinate-scale", "KM", "The coordinates are a drawing's, with this many km in a unit"},
      {"--degrees", "", "The coordinates are longitude and latitude, even if they look like a drawing's"},
      {"--default-km", "KM", "The length of a link that has neither a length nor coordinates"},
      {"--no-assumed-huts", "", "There are no huts but those that the input lists"},
      {"--encoding", "NAME", "The code page of text that is not Unicode, such as windows-1250"},
      choice_option<DecimalMark>("--decimal",
                                 "The decimal mark, where a table leaves a number such as 1,234 open"),
  };
}

std::vector<Option> input_options() {
  std::vector<Option> options = network_options();
  options.insert(
      options.begin() + 1,
      {
          {"--demands", "FILE", "A list, matrix or service file of demands, in place of the input's own"},
          choice_option<DemandUnit>("--demand-unit", "The unit of demands that state none"),
          {"--demand-scale", "FACTOR", "Multiply every demand by this"},
          choice_option<Forecast>("--forecast", "Whether a year's figures are all traffic, or what is new"),
          {"--year", "YEAR", "Leave out the demands of later years"},
          {"--keep", "DESIGN.json", "All that this design holds is installed"},
          {"--installed", "", "Each link is lit, and amplified at each hut that it lists"},
          {"--routes", "FILE", "Courses for the links: KML, KMZ or GeoJSON"},
          {.name = "--diverse",
           .value = "ID,ID",
           .help = "These two links share no cable or trench, whatever the input suggests",
           .repeats = true},
          {"--no-assumed-risks", "", "There are no risk groups but those that the input states"},
      });
  return options;
}

Problem load_input(const Arguments& arguments) {
  return load(arguments.text("INPUT").value_or(""), options_of<LoadOptions>(arguments));
}

std::filesystem::path tables_destination(const Arguments& arguments, const std::string& forms) {
  const std::optional<std::string> out = arguments.text("--out");
  if (!out) throw core::InputError(fmt::format("Say where to write with --out {}.", forms));
  for (const std::string input : {"INPUT", "--demands"}) {
    std::error_code ignored;
    if (std::filesystem::equivalent(*out, arguments.text(input).value_or(""), ignored)) {
      throw core::InputError(
          fmt::format("--out is the same as {}, which would be overwritten. Give another place.", input));
    }
  }
  return *out;
}

}  // namespace lightplan::cli
