#include <fmt/format.h>

#include "cli/manual/manual.hpp"

namespace lightplan::cli {
namespace {

bool takes_path(const Option& option) {
  return option.value == "FILE" || option.value == "DIR" || option.value == "PATH";
}

/// The arms of a `case` on "COMMAND PREVIOUS-WORD". One that sets no words leaves the shell to offer files.
std::string bash_arms(const Command& command) {
  std::string arms;
  std::string flags = "--help";
  for (const Option& option : command.options) {
    if (is_positional(option)) continue;
    flags += " " + option.name;
    if (option.value.empty() && option.choices.empty()) continue;
    arms += fmt::format("    '{} {}') {} ;;\n", command.name, option.name,
                        takes_path(option) && option.choices.empty()
                            ? "return 0"
                            : fmt::format("words='{}'", fmt::join(option.choices, " ")));
  }
  return arms +
         fmt::format("    '{} '*) [[ $word == -* ]] || return 0; words='{}' ;;\n", command.name, flags);
}

std::string fish_quoted(std::string_view text) {
  std::string quoted = "'";
  for (const char letter : text) {
    if (letter == '\'' || letter == '\\') quoted += '\\';
    quoted += letter;
  }
  return quoted + "'";
}

std::string fish_value(const Option& option) {
  if (!option.choices.empty()) return fmt::format(" -x -a '{}'", fmt::join(option.choices, " "));
  if (option.value.empty()) return "";
  return takes_path(option) ? " -r" : " -x";
}

}  // namespace

std::string bash_completion() {
  std::string arms;
  std::string names;
  for (const Command& command : commands()) {
    arms += bash_arms(command);
    names += command.name + " ";
  }
  return fmt::format(R"(_lightplan() {{
  local word=$2 previous=$3 words=
  # Bash makes three words of --flag=value.
  if [[ $previous == = ]]; then previous=${{COMP_WORDS[COMP_CWORD - 2]}}; fi
  local command=${{COMP_WORDS[1]}}
  if ((COMP_CWORD == 1)); then command= words='{}--help --version'; fi
  case "$command $previous" in
{}  esac
  compopt +o default 2>/dev/null
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _lightplan lightplan
)",
                     names, arms);
}

std::string fish_completion() {
  std::string script =
      "complete -c lightplan -l help\ncomplete -c lightplan -n __fish_use_subcommand -l version\n";
  for (const Command& command : commands()) {
    script += fmt::format("complete -c lightplan -n __fish_use_subcommand -f -a {} -d {}\n", command.name,
                          fish_quoted(command.summary));
    for (const Option& option : command.options) {
      if (is_positional(option)) continue;
      script +=
          fmt::format("complete -c lightplan -n '__fish_seen_subcommand_from {}' -l {}{} -d {}\n",
                      command.name, option.name.substr(2), fish_value(option), fish_quoted(option.help));
    }
  }
  return script;
}

}  // namespace lightplan::cli
