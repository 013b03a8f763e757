#include "cli/command.hpp"

#include <algorithm>
#include <cstdio>
#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace lightplan::cli {
namespace {

std::vector<Command>& registered_commands() {
  static std::vector<Command> all;
  return all;
}

}  // namespace

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional(values_.at(name).back()) : std::nullopt;
}

Registration::Registration(Command command) {
  command.options.push_back({"--json", "", "Print one JSON object in place of the text"});
  std::vector<Command>& all = registered_commands();
  const auto place = std::ranges::upper_bound(all, command.position, {}, &Command::position);
  all.insert(place, std::move(command));
}

const std::vector<Command>& commands() { return registered_commands(); }

void print(const std::string& text) { std::fputs(core::printable(text).c_str(), stdout); }

void print_json(const core::Json& object) {
  std::puts(object.dump(2, ' ', false, core::Json::error_handler_t::replace).c_str());
}

void print(const Report& report, const Arguments& arguments) {
  if (arguments.json()) {
    std::puts(report.json.c_str());
  } else {
    print(report.text);
  }
}

void warn(const std::string& text) { std::fputs((core::printable(text) + "\n").c_str(), stderr); }

}  // namespace lightplan::cli
