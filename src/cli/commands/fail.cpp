#include <nlohmann/json.hpp>

#include "cli/saved_design.hpp"
#include "support/diagnostics.hpp"
#include "write/terminal/failure.hpp"

namespace lightplan::core::cli {
namespace {

void show_failure_study(const Arguments& arguments, const Design& design, int top) {
  const FailureStudy study = study_failures(design);
  if (arguments.json()) {
    print_json(study_json(design.problem.network, study, top));
  } else {
    print(study_text(design.problem.network, study, top));
  }
}

void show_one_failure(const Arguments& arguments, const Design& design) {
  const Network& network = design.problem.network;
  const Failure failure =
      failure_named(network, arguments.texts("--link"), arguments.texts("--node"), arguments.texts("--risk"));
  const std::vector<Hit> hits = hits_of(design, failure);
  if (arguments.json()) {
    print_json(hits_json(network, failure, hits));
  } else {
    print(hits_text(network, failure, hits));
  }
}

ExitStatus run_fail(const Arguments& arguments) {
  const bool names_failure = arguments.has("--link") || arguments.has("--node") || arguments.has("--risk");
  if (names_failure == arguments.has("--all"))
    throw InputError("Give either --all, or what fails: --link, --node or --risk.");
  if (names_failure && arguments.has("--top")) throw InputError("--top goes with --all.");
  const int top = arguments.integer("--top", 1, 1'000'000'000).value_or(10);
  const OpenedDesign opened = open_saved_design(*arguments.text("DESIGN"));
  if (names_failure) {
    show_one_failure(arguments, opened.design);
  } else {
    show_failure_study(arguments, opened.design, top);
  }
  return exit_done;
}

const Registration fail_command(
    {.position = 90,
     .name = "fail",
     .summary = "Show which demands switch and which are lost when things fail",
     .options = {{"DESIGN", "", "A design.json"},
                 {.name = "--link",
                  .value = "ID",
                  .help = "Cut this link. All that you name fails at once",
                  .repeats = true},
                 {.name = "--node", .value = "NAME", .help = "Take this node down", .repeats = true},
                 {.name = "--risk",
                  .value = "NAME",
                  .help = "Cut every link of this shared-risk group",
                  .repeats = true},
                 {"--all", "", "Rank every single failure and every pair of cuts"},
                 {"--top", "N", "The length of each ranking (default 10)"}},
     .run = run_fail});

}  // namespace
}  // namespace lightplan::core::cli
