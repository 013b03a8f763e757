#include "cli/options.hpp"
#include "cli/progress.hpp"
#include "cli/saved_design.hpp"

namespace lightplan::cli {
namespace {

ExitStatus run_headroom(const Arguments& arguments) {
  const auto options = options_of<HeadroomOptions>(arguments);
  const Design opened = open_saved_design(*arguments.text("DESIGN"));
  const Headroom room = headroom(opened, options, Progress().control());
  print(room.report, arguments);
  return exit_done;
}

const Registration headroom_command(
    {.position = 95,
     .name = "headroom",
     .summary = "Show how much traffic can be added before a fibre must be lit",
     .options = {{"DESIGN", "", "A design.json"},
                 {"--from", "NODE", "With --to: also how much can be added between these two"},
                 {"--to", "NODE", "The other end"},
                 {"--threads", "N", "Default: one for each core"}},
     .run = run_headroom});

}  // namespace
}  // namespace lightplan::cli
