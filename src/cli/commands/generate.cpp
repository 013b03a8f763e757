#include "lightplan/generate.hpp"

#include <algorithm>
#include <iterator>

#include "api/extras.hpp"
#include "cli/input.hpp"
#include "cli/options.hpp"
#include "support/diagnostics.hpp"
#include "support/files.hpp"

namespace lightplan::cli {
namespace {

std::vector<Option> new_network_options() {
  return {
      {"--nodes", "N", "Without INPUT: draw a whole network with this many nodes"},
      {"--links", "N", "Its links (default 1.9 a node)"},
      {"--mean-km", "KM", "Their mean length (default 800, coherent 400, or what fits on a continent)"},
      {"--max-hut-km", "KM", "Huts lie from 5 km to this far apart (default 90)"},
      {"--max-pmd", "PS", "PMD coefficients run from 0.1 to this (default 1, coherent 0.2)"},
  };
}

void refuse_any(const std::vector<Option>& options, const Arguments& arguments, const std::string& reason) {
  for (const Option& option : options) {
    if (arguments.has(option.name)) throw core::InputError(option.name + reason);
  }
}

void draw_demands(const Arguments& arguments, const RandomDemandOptions& demands) {
  refuse_any(new_network_options(), arguments, " is for a new network, so it cannot go with an INPUT.");
  auto reading = options_of<LoadOptions>(arguments);
  reading.skip_demands = true;
  const std::filesystem::path out = tables_destination(arguments, "FILE.csv");
  core::require_writable_file(out);
  const Problem problem = generate_demands(load(*arguments.text("INPUT"), reading), demands);
  problem.save_demands(out);
  print(detail::tables_report(problem, {out}), arguments);
}

void draw_network(const Arguments& arguments, const RandomDemandOptions& demands) {
  std::vector<Option> reading = network_options();
  std::erase_if(reading, [](const Option& option) { return option.name == "--catalogue"; });
  refuse_any(reading, arguments, " says how to read an INPUT, and none is given.");
  if (!arguments.has("--nodes"))
    throw core::InputError("Give an INPUT to draw demands for, or --nodes N for a whole network.");
  const auto network = options_of<RandomNetworkOptions>(arguments);
  const std::filesystem::path out = tables_destination(arguments, "DIR or --out FILE.xlsx");
  detail::check_tables_destination(out);
  const Problem problem = generate_demands(generate_network(network), demands);
  print(detail::tables_report(problem, problem.save(out)), arguments);
}

ExitStatus run_generate(const Arguments& arguments) {
  (arguments.has("INPUT") ? draw_demands : draw_network)(arguments,
                                                         options_of<RandomDemandOptions>(arguments));
  return exit_done;
}

std::vector<Option> generate_options() {
  std::vector<Option> options = {
      {.name = "INPUT", .help = "A network to draw demands for", .optional = true},
      {"--out", "PATH", "The demands' file (.csv or .xlsx); for a whole network, a folder or a workbook"},
      {"--count", "N", "Demands, or services, between random pairs of connected nodes (default 50)"},
      {"--min-wavelengths", "N", "The smallest demand (default 10; coherent: services of 10 to 800 Gb/s)"},
      {"--max-wavelengths", "N", "The largest demand (default 80)"},
      {"--seed", "N", "The same seed gives the same files (default 1)"},
  };
  for (const std::vector<Option>& more : {new_network_options(), network_options()}) {
    std::ranges::copy_if(more, std::back_inserter(options),
                         [](const Option& option) { return option.name != "INPUT"; });
  }
  return options;
}

const Registration generate_command({16, "generate",
                                     "Draw random demands for a network, or a whole test network",
                                     generate_options(), run_generate});

}  // namespace
}  // namespace lightplan::cli
