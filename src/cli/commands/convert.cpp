#include "api/extras.hpp"
#include "cli/input.hpp"
#include "cli/options.hpp"

namespace lightplan::cli {
namespace {

ExitStatus run_convert(const Arguments& arguments) {
  const std::filesystem::path out = tables_destination(arguments, "DIR or --out FILE.xlsx");
  detail::check_tables_destination(out);
  const std::string input = arguments.text("INPUT").value_or("");
  auto options = options_of<LoadOptions>(arguments);
  if (detail::names_a_design(input) && !arguments.text("--input-only") && !options.keep)
    options.installed = true;
  const Problem problem = load(input, options);
  print(detail::tables_report(problem, problem.save(out)), arguments);
  return exit_done;
}

std::vector<Option> convert_options() {
  std::vector<Option> options = input_options();
  options.insert(options.begin() + 1,
                 {"--out", "DIR|FILE.xlsx", "The folder for the CSV tables, or one workbook"});
  options.push_back({"--input-only", "",
                     "Of a design.json, write what it was made from, and not the network that it builds"});
  return options;
}

const Registration convert_command({14, "convert", "Write any input as Lightplan's own tables",
                                    convert_options(), run_convert});

}  // namespace
}  // namespace lightplan::cli
