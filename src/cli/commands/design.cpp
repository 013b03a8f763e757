#include "lightplan/design.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/input.hpp"
#include "cli/options.hpp"
#include "cli/progress.hpp"
#include "support/text.hpp"

namespace lightplan::cli {
namespace {

std::vector<Option> design_options() {
  std::vector<Option> options = input_options();
  options.insert(
      options.end(),
      {{"--out", "DIR", "Where to write the results (default: lightplan-out)"},
       choice_option<Architecture>("--architecture",
                                   "Whether light passes through nodes (default: all-optical)"),
       choice_option<Method>("--method",
                             "The optimiser, or a step at a time as in the 2005 report (default: joint)"),
       {"--paths", "N", "The least paths of a demand (default: 2)"},
       choice_option<Protection>("--protection", "Of demands that state none, in place of --paths"),
       {"--target", "MINUTES", "The highest unavailability of a demand, a year"},
       {"--lease-all-pairs", "", "Offer a lease between every two nodes that no link joins"},
       choice_option<LeaseWhen>("--lease-when", "When a demand may use leased links (default: needed)"),
       {"--channels",
        "",
        "Plan fibres and channels (default: on for joint, off for sequential)",
        {"on", "off"}},
       {"--candidates", "K", "Path sets made for a demand (default: 6 for sequential, by size for joint)"},
       {"--gap", "FRACTION",
        "Joint: search on until this gap is proven. Sequential: the solver's gap (default: 0.05)"},
       {"--relocate-regenerators", "", "Sequential: move regenerators from huts back to nodes"},
       choice_option<PathGenerator>("--path-generator",
                                    "Sequential: how path sets are found (default: flow)"),
       {"--discount", "RATE", "A year, for the present value of a plan with years (default: 0.08)"},
       {"--seed", "N", "Of the search (default: 1)"},
       {"--threads", "N", "Default: one for each core"},
       {"--time-limit", "SECONDS", "Stop then; until then the joint method keeps searching"}});
  return options;
}

ExitStatus run_design(const Arguments& arguments) {
  const auto options = options_of<DesignOptions>(arguments);
  const std::filesystem::path folder = arguments.text("--out").value_or("lightplan-out");
  check_destination(folder);
  const Problem problem = load_input(arguments);
  const Design result = design(problem, options, Progress().control());

  const std::vector<std::filesystem::path> written = result.save(folder);
  const std::vector<std::string> files(written.begin(), written.end());
  for (const std::string& warning : result.warnings()) warn(warning);
  if (arguments.json()) {
    core::Json summary = core::Json::parse(result.summary_json());
    summary["files"] = files;
    print_json(summary);
  } else {
    print(fmt::format("{}\nWrote {}\n", result.summary(), core::list_of(files)));
  }
  return result.has_shortfall() ? exit_shortfall : exit_done;
}

const Registration design_command({0, "design",
                                   "Design a protected network, of up to 10,000 nodes and 100,000 demands",
                                   design_options(), run_design});

}  // namespace
}  // namespace lightplan::cli
