#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <nlohmann/json.hpp>

#include "api/errors.hpp"
#include "cli/command.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::cli {
namespace {

void declare_option(CLI::App& parser, const Option& option) {
  const bool positional = !option.name.starts_with("--");
  if (!positional && option.value.empty() && option.choices.empty()) {
    parser.add_flag(option.name)->description(option.help)->disable_flag_override();
    return;
  }
  CLI::Option* added = parser.add_option(option.name)->description(option.help)->type_name(option.value);
  if (!option.choices.empty()) {
    added->check(
        CLI::IsMember(option.choices).description(fmt::format("{}", fmt::join(option.choices, "|"))));
  }
  if (option.repeats) added->expected(1, positional ? -1 : 1)->allow_extra_args(positional)->take_all();
  if (positional && !option.optional) added->required();
}

ExitStatus run_chosen(const CLI::App& program) {
  for (const Command& command : commands()) {
    const CLI::App* parser = program.get_subcommand(command.name);
    if (!parser->parsed()) continue;
    std::map<std::string, std::vector<std::string>> values;
    for (const Option& option : command.options) {
      const CLI::Option* given = parser->get_option(option.name);
      if (given->count() > 0) values[option.name] = given->results();
    }
    return command.run(Arguments(std::move(values)));
  }
  throw core::InputError(program.help() + "Give one of these commands.");
}

ExitStatus parse_and_run(int argc, char** argv) {
  CLI::App program("Designs protected long-haul DWDM networks.", "lightplan");
  program.set_version_flag("--version", fmt::format("lightplan {}", version()));
  program.require_subcommand(0, 1);
  for (const Command& command : commands()) {
    CLI::App* parser = program.add_subcommand(command.name, command.summary);
    for (const Option& option : command.options) declare_option(*parser, option);
  }
  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& request) {
    program.exit(request);
    return exit_done;
  } catch (const CLI::ParseError& error) {
    throw core::InputError(fmt::format("{}. Run with --help for the options.", error.what()));
  }
  return run_chosen(program);
}

void report_failure(const core::InputError& failure, bool as_json) {
  warn(failure.what());
  if (!as_json) return;
  core::Json errors = core::Json::array();
  for (const core::Diagnostic& fault : failure.diagnostics()) {
    errors.push_back({{"file", fault.file},
                      {"row", fault.row},
                      {"column", fault.column},
                      {"message", core::spelled(fault.message, core::Spelling::flags)}});
  }
  print_json({{"errors", errors}});
}

ExitStatus run_program(int argc, char** argv) {
  const bool as_json = std::any_of(argv, argv + argc, [](std::string_view word) { return word == "--json"; });
  try {
    const ExitStatus status = parse_and_run(argc, argv);
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    warn("cannot write to standard output");
    return exit_bad_input;
  } catch (const core::InputError& error) {
    report_failure(error, as_json);
    return exit_bad_input;
  } catch (const detail::PublicError& error) {
    report_failure(core::InputError(error.faults()), as_json);
    return exit_bad_input;
  } catch (const std::exception& error) {
    report_failure(
        core::InputError(fmt::format("This is a bug in Lightplan, please report it: {}", error.what())),
        as_json);
    return exit_our_bug;
  }
}

}  // namespace
}  // namespace lightplan::cli

int main(int argc, char** argv) {
  try {
    return lightplan::cli::run_program(argc, argv);
  } catch (...) {
    // Even the report of a failure failed, or what was thrown is no std::exception.
    std::fputs("This is a bug in Lightplan, please report it: an unknown failure\n", stderr);
    return lightplan::cli::exit_our_bug;
  }
}
