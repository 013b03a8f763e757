#pragma once

#include <fmt/core.h>

#include <charconv>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "api/options.hpp"
#include "cli/command.hpp"
#include "support/diagnostics.hpp"

// From the command line to the library's options, by the lists in api/options.hpp.

namespace lightplan::cli {

template <typename Enum>
[[nodiscard]] Option choice_option(std::string name, std::string help, std::string value = "") {
  const detail::Choices choices = detail::choices_of(Enum());
  return {std::move(name), std::move(value), std::move(help), {choices.begin(), choices.end()}};
}

template <typename Number>
[[nodiscard]] Number parsed_number(const std::string& flag, const std::string& text) {
  Number value{};
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error == std::errc() && stop == end) return value;
  if (error == std::errc::result_out_of_range)
    throw core::InputError(fmt::format("{} cannot be {}, which is far out of its range", flag, text));
  const char* kind = std::is_unsigned_v<Number>   ? "whole number from 0"
                     : std::is_integral_v<Number> ? "whole number"
                                                  : "number";
  throw core::InputError(fmt::format("{} takes a {}, not \"{}\"", flag, kind, text));
}

/// The flag must have been given.
template <typename Value>
void read_option(const Arguments& arguments, const std::string& flag, Value& value) {
  const std::string text = *arguments.text(flag);
  if constexpr (std::is_same_v<Value, bool>) {
    value = text != "off";
  } else if constexpr (std::is_enum_v<Value>) {
    value = detail::chosen<Value>(flag, text, text);
  } else if constexpr (std::is_arithmetic_v<Value>) {
    value = parsed_number<Value>(flag, text);
  } else if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
    value = arguments.texts(flag);
  } else if constexpr (requires { value.has_value(); }) {
    read_option(arguments, flag, value.emplace());
  } else {
    value = text;
  }
}

/// Checked, so that a command can refuse them before it reads anything.
template <typename Options>
[[nodiscard]] Options options_of(const Arguments& arguments) {
  Options options;
  detail::visit_options(options, [&](const std::string& flag, auto& value, const auto&... /*range*/) {
    if (arguments.has(flag)) read_option(arguments, flag, value);
  });
  detail::check_options(options);
  return options;
}

}  // namespace lightplan::cli
