#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "api/settings.hpp"
#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/progress.hpp"
#include "planning/planner.hpp"
#include "read/load.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "write/export.hpp"
#include "write/terminal/summary.hpp"

namespace lightplan::core::cli {
namespace {

template <std::size_t Count>
Option choice_option(std::string name, const std::array<std::string_view, Count>& names, std::string help) {
  return {std::move(name), "", std::move(help), {names.begin(), names.end()}};
}

std::vector<Option> design_options() {
  std::vector<Option> options = input_options();
  options.insert(
      options.end(),
      {{"--out", "DIR", "Where to write the results (default: lightplan-out)"},
       choice_option("--architecture", architecture_names,
                     "Whether light passes through nodes (default: all-optical)"),
       choice_option("--method", method_names, "The optimiser, or the 2005 report's method (default: joint)"),
       {"--paths", "N", "The least paths of a demand (default: 2)"},
       {"--target", "MINUTES", "The highest unavailability of a demand, a year"},
       {"--lease-all-pairs", "", "Offer a lease between every two nodes that no link joins"},
       choice_option("--lease-when", lease_when_names,
                     "When a demand may use leased links (default: needed)"),
       {"--channels",
        "",
        "Plan fibres and channels (default: on for joint, off for sequential)",
        {"on", "off"}},
       {"--candidates", "K", "Path sets made for a demand (default: 6 for sequential, by size for joint)"},
       {"--gap", "FRACTION",
        "Joint: search on until this gap is proven. Sequential: the solver's gap (default: 0.05)"},
       {"--relocate-regenerators", "", "Sequential: move regenerators from huts back to nodes"},
       choice_option("--path-generator", path_generator_names,
                     "Sequential: how path sets are found (default: flow)"),
       {"--seed", "N", "Of the search (default: 1)"},
       {"--threads", "N", "Default: one for each core"},
       {"--time-limit", "SECONDS", "Stop then; until then the joint method keeps searching"}});
  return options;
}

Settings settings_of(const Arguments& arguments) {
  Settings settings;
  const auto choose = [&]<typename Enum>(Enum& value, const std::string& name, const auto& names) {
    if (const auto text = arguments.text(name)) value = named<Enum>(*text, names).value();
  };
  choose(settings.architecture, "--architecture", architecture_names);
  choose(settings.method, "--method", method_names);
  choose(settings.lease_when, "--lease-when", lease_when_names);
  choose(settings.path_generator, "--path-generator", path_generator_names);
  settings.paths = arguments.integer("--paths", 1, most_paths).value_or(settings.paths);
  settings.target_minutes = arguments.number("--target", 0.001, minutes_per_year);
  settings.lease_all_pairs = arguments.has("--lease-all-pairs");
  if (const auto channels = arguments.text("--channels")) settings.channels = *channels == "on";
  settings.candidates = arguments.integer("--candidates", 1, 1000);
  settings.gap = arguments.number("--gap", 0, 1);
  settings.relocate_regenerators = arguments.has("--relocate-regenerators");
  settings.seed = arguments.seed();
  settings.threads = arguments.integer("--threads", 0, 1024).value_or(0);
  settings.time_limit_seconds = arguments.number("--time-limit", 0, 1e7);
  return settings;
}

ExitStatus run_design(const Arguments& arguments) {
  const Settings settings = settings_of(arguments);
  check_settings(settings);
  Problem problem = load_input(arguments);
  require_demands(problem);
  const std::filesystem::path folder = arguments.text("--out").value_or("lightplan-out");
  require_writable_folder(folder);
  const AssessedDesign result = design_network(std::move(problem), settings, Progress().control());

  std::vector<std::string> files;
  for (const auto& path : write_results(result.design, result.assessment, folder))
    files.push_back(path.string());
  for (const std::string& warning : result.design.warnings) warn(warning);
  if (arguments.json()) {
    Json summary = summary_json(result.design, result.assessment);
    summary["files"] = files;
    print_json(summary);
  } else {
    print(fmt::format("{}\nWrote {}\n", summary_text(result.design, result.assessment), list_of(files)));
  }
  return result.has_shortfall() ? exit_shortfall : exit_done;
}

const Registration design_command({0, "design", "Design a protected network", design_options(), run_design});

}  // namespace
}  // namespace lightplan::core::cli
