#include "cli/input.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "model/settings.hpp"
#include "read/checks/limits.hpp"
#include "read/load.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"
#include "write/terminal/inspection.hpp"

namespace lightplan::core::cli {

std::vector<Option> network_options() {
  return {
      {"INPUT", "",
       "A folder of tables, a workbook, or a GNPy, SNDlib, GML, GraphML, node-link, Net2Plan, GeoJSON or "
       "OFDS file"},
      {"--equipment", "FILE", "Prices, reach and failure rates (TOML), in place of the input's own"},
      {"--coordinate-scale", "KM", "The coordinates are a drawing's, with this many km in a unit"},
      {"--degrees", "", "The coordinates are longitude and latitude, even if they look like a drawing's"},
      {"--default-km", "KM", "The length of a link that has neither a length nor coordinates"},
      {"--encoding", "NAME", "The code page of text that is not Unicode, such as windows-1250"},
      {"--decimal",
       "",
       "The decimal mark, where a table leaves a number such as 1,234 open",
       {decimal_mark_names.begin(), decimal_mark_names.end()}},
  };
}

std::vector<Option> input_options() {
  std::vector<Option> options = network_options();
  options.insert(
      options.begin() + 1,
      {
          {"--demands", "FILE", "A list, matrix or service file of demands, in place of the input's own"},
          {"--demand-unit",
           "",
           "The unit of demands that state none",
           {demand_unit_names.begin(), demand_unit_names.end()}},
          {"--demand-scale", "FACTOR", "Multiply every demand by this"},
      });
  return options;
}

LoadOptions load_options(const Arguments& arguments) {
  LoadOptions options;
  options.demands = arguments.text("--demands");
  options.equipment = arguments.text("--equipment");
  options.demand_unit = named<DemandUnit>(arguments.text("--demand-unit").value_or(""), demand_unit_names);
  options.demand_scale = arguments.number("--demand-scale", 1e-12, 1e9).value_or(1);
  options.coordinate_scale_km = arguments.number("--coordinate-scale", 1e-9, valid::km.high);
  options.degrees = arguments.has("--degrees");
  options.default_km = arguments.number("--default-km", 0, valid::km.high);
  options.encoding = arguments.text("--encoding");
  options.decimal_mark = named<DecimalMark>(arguments.text("--decimal").value_or(""), decimal_mark_names);
  if (options.degrees && options.coordinate_scale_km)
    throw InputError("Give --degrees or --coordinate-scale, not both.");
  return options;
}

Problem load_input(const Arguments& arguments) {
  return load_problem(arguments.text("INPUT").value_or(""), load_options(arguments));
}

std::filesystem::path tables_destination(const Arguments& arguments, const std::string& forms) {
  const std::optional<std::string> out = arguments.text("--out");
  if (!out) throw InputError(fmt::format("Say where to write with --out {}.", forms));
  for (const std::string input : {"INPUT", "--demands"}) {
    std::error_code ignored;
    if (std::filesystem::equivalent(*out, arguments.text(input).value_or(""), ignored)) {
      throw InputError(
          fmt::format("--out is the same as {}, which would be overwritten. Give another place.", input));
    }
  }
  return *out;
}

void report_tables(const Problem& problem, const std::vector<std::filesystem::path>& files,
                   const Arguments& arguments) {
  const std::vector<std::string> names(files.begin(), files.end());
  if (arguments.json()) {
    Json object = contents_json(problem.network);
    object["assumptions"] = problem.assumptions;
    object["files"] = names;
    print_json(object);
  } else {
    print(fmt::format("{}: {}\n{}\nWrote {}\n", problem.network.name, contents_text(problem.network),
                      assumptions_text(problem), list_of(names)));
  }
}

}  // namespace lightplan::core::cli
