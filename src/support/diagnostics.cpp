#include "support/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace lightplan::core {
namespace {

using namespace std::string_view_literals;

/// Stands before a flag. No file name has the first byte, and no UTF-8 the second.
constexpr std::string_view option_mark = "\0\xFF"sv;

/// The other arguments are named as their flags are, with underscores.
constexpr std::array<std::pair<std::string_view, std::string_view>, 10> renamed_flags = {{
    {"--coordinate-scale", "coordinate_scale_km"},
    {"--demand", "demands"},
    {"--from", "from_node"},
    {"--to", "to_node"},
    {"--link", "links"},
    {"--node", "nodes"},
    {"--out", "path"},
    {"--risk", "risks"},
    {"--target", "target_minutes"},
    {"--time-limit", "time_limit_seconds"},
}};

std::string_view take_letters(std::string_view& text, std::string_view letters) {
  const std::string_view taken = text.substr(0, text.find_first_not_of(letters));
  text.remove_prefix(taken.size());
  return taken;
}

/// The ` KM` of `--default-km KM`.
void skip_placeholder(std::string_view& text) {
  if (!text.starts_with(' ')) return;
  std::string_view rest = text.substr(1);
  if (take_letters(rest, "ABCDEFGHIJKLMNOPQRSTUVWXYZ").size() > 1) text = rest;
}

}  // namespace

std::string naming_options(std::string_view our_words) {
  std::string marked;
  for (std::size_t at = 0; at < our_words.size(); ++at) {
    if (our_words.substr(at).starts_with("--")) marked += option_mark;
    marked += our_words[at];
  }
  return marked;
}

std::string argument_name(std::string_view flag) {
  for (const auto& [renamed, argument] : renamed_flags) {
    if (flag == renamed) return std::string(argument);
  }
  std::string name(flag.substr(std::min(flag.find_first_not_of('-'), flag.size())));
  std::ranges::replace(name, '-', '_');
  return name;
}

std::string spelled(std::string_view message, Spelling spelling) {
  std::string text;
  for (auto at = message.find(option_mark); at != std::string_view::npos; at = message.find(option_mark)) {
    text += message.substr(0, at);
    message.remove_prefix(at + option_mark.size());
    if (spelling == Spelling::flags) continue;
    text += argument_name(take_letters(message, "-abcdefghijklmnopqrstuvwxyz"));
    skip_placeholder(message);
  }
  return text.append(message);
}

std::string to_string(const std::vector<Diagnostic>& diagnostics, Spelling spelling) {
  std::string text;
  for (const Diagnostic& fault : diagnostics) text += (text.empty() ? "" : "\n") + to_string(fault, spelling);
  return text;
}

std::string to_string(const Diagnostic& diagnostic, Spelling spelling) {
  std::string text = diagnostic.file;
  if (diagnostic.row > 0) text += fmt::format(":{}", diagnostic.row);
  if (!text.empty()) text += ": ";
  if (!diagnostic.column.empty()) {
    text += fmt::format("{}\"{}\": ", diagnostic.row > 0 ? "column " : "", diagnostic.column);
  }
  return text + spelled(diagnostic.message, spelling);
}

InputError::InputError(std::vector<Diagnostic> diagnostics)
    : std::runtime_error(to_string(diagnostics, Spelling::flags)), diagnostics_(std::move(diagnostics)) {}

InputError::InputError(std::string message)
    : InputError(std::vector{Diagnostic{.message = std::move(message)}}) {}

}  // namespace lightplan::core
