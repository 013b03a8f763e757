#include "cli/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <nlohmann/json.hpp>

#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace lightplan::core::cli {
namespace {

std::vector<Command>& registered_commands() {
  static std::vector<Command> all;
  return all;
}

template <typename Number>
std::optional<Number> parse_in_range(const std::string& name, const std::optional<std::string>& text,
                                     Number low, Number high) {
  if (!text) return std::nullopt;
  Number value{};
  const char* end = text->data() + text->size();
  const auto [stop, error] = std::from_chars(text->data(), end, value);
  if (error == std::errc() && stop == end && value >= low && value <= high) return value;
  throw InputError(fmt::format("{} takes a {} from {} to {}, not \"{}\"", name,
                               std::is_integral_v<Number> ? "whole number" : "number", low, high, *text));
}

}  // namespace

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional(values_.at(name).back()) : std::nullopt;
}

std::optional<double> Arguments::number(const std::string& name, double low, double high) const {
  return parse_in_range(name, text(name), low, high);
}

std::optional<int> Arguments::integer(const std::string& name, int low, int high) const {
  return parse_in_range(name, text(name), low, high);
}

std::uint64_t Arguments::seed() const {
  return parse_in_range<std::uint64_t>("--seed", text("--seed"), 0, std::numeric_limits<std::uint64_t>::max())
      .value_or(1);
}

Registration::Registration(Command command) {
  command.options.push_back({"--json", "", "Print one JSON object in place of the text"});
  std::vector<Command>& all = registered_commands();
  const auto place = std::ranges::upper_bound(all, command.position, {}, &Command::position);
  all.insert(place, std::move(command));
}

const std::vector<Command>& commands() { return registered_commands(); }

void print(const std::string& text) { std::fputs(printable(text).c_str(), stdout); }

void print_json(const Json& object) {
  std::puts(object.dump(2, ' ', false, Json::error_handler_t::replace).c_str());
}

void warn(const std::string& text) { std::fputs((printable(text) + "\n").c_str(), stderr); }

}  // namespace lightplan::core::cli
