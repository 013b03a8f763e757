#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "lightplan/common.hpp"
#include "support/json.hpp"

namespace lightplan::cli {

enum ExitStatus { exit_done = 0, exit_shortfall = 1, exit_bad_input = 2, exit_our_bug = 70 };

struct Option {
  std::string
      name;  ///< `--target`, or `INPUT` for a positional argument, which is required unless `optional`.
  std::string value;  ///< `MINUTES`; empty for a flag or a positional argument.
  std::string help;
  std::vector<std::string> choices;
  bool repeats = false;
  bool optional = false;
};

/// The values given on the command line, by option name.
class Arguments {
 public:
  explicit Arguments(std::map<std::string, std::vector<std::string>> values) : values_(std::move(values)) {}

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::vector<std::string> texts(const std::string& name) const;
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  /// Whether `--json`, which every command takes, was given.
  [[nodiscard]] bool json() const { return has("--json"); }

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
  int position = 0;  ///< In the help.
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::function<ExitStatus(const Arguments&)> run;
};

/// A command's file adds it to the program with one constant of this type.
struct Registration {
  explicit Registration(Command command);
};

[[nodiscard]] const std::vector<Command>& commands();

/// To standard output.
void print(const std::string& text);
void print_json(const core::Json& object);
/// Its text, or with `--json` its JSON.
void print(const Report& report, const Arguments& arguments);
/// To standard error.
void warn(const std::string& text);

}  // namespace lightplan::cli
