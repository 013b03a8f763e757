#include "cli/options.hpp"
#include "cli/saved_design.hpp"
#include "lightplan/studies.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::cli {
namespace {

ExitStatus run_fail(const Arguments& arguments) {
  const bool names_failure = arguments.has("--link") || arguments.has("--node") || arguments.has("--risk");
  if (names_failure == arguments.has("--all"))
    throw core::InputError("Give either --all, or what fails: --link, --node or --risk.");
  if (names_failure && arguments.has("--top")) throw core::InputError("--top goes with --all.");
  const auto ranking = options_of<RankingOptions>(arguments);
  const Design opened = open_saved_design(*arguments.text("DESIGN"));
  print(names_failure ? fail(opened, options_of<Failure>(arguments)) : rank_failures(opened, ranking),
        arguments);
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
}  // namespace lightplan::cli
