#include <algorithm>

#include "cli/input.hpp"
#include "planning/generate/demands.hpp"
#include "planning/generate/network.hpp"
#include "read/checks/limits.hpp"
#include "read/load.hpp"
#include "support/diagnostics.hpp"
#include "write/exports/tables.hpp"

namespace lightplan::core::cli {
namespace {

std::vector<Option> new_network_options() {
  return {
      {"--nodes", "N", "Without INPUT: draw a whole network with this many nodes"},
      {"--links", "N", "Its links (default 1.9 a node)"},
      {"--mean-km", "KM", "Their mean length (default 800, or what fits on a continent)"},
      {"--max-hut-km", "KM", "Huts lie from 5 km to this far apart (default 90)"},
      {"--max-pmd", "PS", "PMD coefficients run from 0.1 to this (default 1)"},
  };
}

Problem given_or_new_network(const Arguments& arguments) {
  for (const Option& option : arguments.has("INPUT") ? new_network_options() : std::vector<Option>()) {
    if (arguments.has(option.name))
      throw InputError(option.name + " is for a new network, so it cannot go with an INPUT.");
  }
  if (arguments.has("INPUT")) {
    LoadOptions options = load_options(arguments);
    options.skip_demands = true;
    return load_problem(*arguments.text("INPUT"), options);
  }
  for (const Option& option : network_options()) {
    if (arguments.has(option.name))
      throw InputError(option.name + " says how to read an INPUT, and none is given.");
  }
  if (!arguments.has("--nodes"))
    throw InputError("Give an INPUT to draw demands for, or --nodes N for a whole network.");
  NetworkRecipe recipe;
  recipe.nodes = *arguments.integer("--nodes", 3, limits::nodes);
  recipe.links = arguments.integer("--links", 3, limits::links);
  recipe.mean_km = arguments.number("--mean-km", 1, valid::km.high);
  recipe.max_hut_km = arguments.number("--max-hut-km", 20, 1000).value_or(recipe.max_hut_km);
  recipe.max_pmd = arguments.number("--max-pmd", 0.1, valid::pmd.high).value_or(recipe.max_pmd);
  return {generate_network(recipe, arguments.seed())};
}

ExitStatus run_generate(const Arguments& arguments) {
  DemandRecipe recipe;
  recipe.count = arguments.integer("--count", 1, limits::demands);
  const auto least = arguments.integer("--min-wavelengths", 1, limits::wavelengths_of_a_demand);
  const auto most = arguments.integer("--max-wavelengths", 1, limits::wavelengths_of_a_demand);
  recipe.min_wavelengths =
      least.value_or(std::min(recipe.min_wavelengths, most.value_or(recipe.max_wavelengths)));
  recipe.max_wavelengths = most.value_or(std::max(recipe.max_wavelengths, recipe.min_wavelengths));
  Problem problem = given_or_new_network(arguments);
  const std::filesystem::path out =
      tables_destination(arguments, arguments.has("INPUT") ? "FILE.csv" : "DIR or --out FILE.xlsx");
  problem.network.demands = generate_demands(problem, recipe, arguments.seed());
  if (arguments.has("INPUT")) {
    write_demand_table(problem, out);
    report_tables(problem, {out}, arguments);
  } else {
    report_tables(problem, write_tables(problem, out), arguments);
  }
  return exit_done;
}

std::vector<Option> generate_options() {
  std::vector<Option> options = {
      {.name = "INPUT", .help = "A network to draw demands for", .optional = true},
      {"--out", "PATH", "The demands' file (.csv or .xlsx); for a whole network, a folder or a workbook"},
      {"--count", "N", "Demands, between random pairs of connected nodes (default 50)"},
      {"--min-wavelengths", "N", "The smallest demand (default 10)"},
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
}  // namespace lightplan::core::cli
