#include "read/text/json_file.hpp"

#include <nlohmann/json.hpp>

#include "read/checks/findings.hpp"
#include "read/text/file.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// Before parsing, so that a file past a limit never takes the memory.
void check_json_limits(std::string_view text, const std::string& file) {
  int depth = 0;
  std::size_t values = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (in_string) {
      if (byte == '\\') ++at;
      in_string = byte != '"';
    } else if (byte == '"') {
      in_string = true;
    } else if (byte == ']' || byte == '}') {
      --depth;
    } else if ((byte == '[' || byte == '{') && ++depth > limits::nesting) {
      refuse(file, too_deeply_nested(), line_at(text, at));
    } else if ((byte == ',' || byte == '[' || byte == '{') && ++values > limits::values) {
      refuse(file, past_limit(limits::values, "values"));
    }
  }
}

/// The library's message without its code and place, and without a long quotation of the file.
std::string json_fault_cause(const nlohmann::json::exception& error) {
  std::string_view cause = error.what();
  cause.remove_prefix(cause.find("] ") + 2);
  if (const auto dash = cause.find(" - "); dash != std::string_view::npos) cause.remove_prefix(dash + 3);
  return "this is not valid JSON: " + clean_name(cause.substr(0, 160));
}

}  // namespace

nlohmann::json parse_json(std::string_view text, const std::string& file) {
  check_json_limits(text, file);
  try {
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::parse_error& error) {
    // Python writes these words, which JSON does not have.
    const std::string_view rest =
        text.substr(std::min(text.size(), std::max<std::size_t>(error.byte, 1) - 1));
    const bool not_finite = rest.starts_with("NaN") || rest.starts_with("Infinity");
    refuse(file,
           not_finite ? "NaN and Infinity are not numbers. Write null for a missing value"
                      : json_fault_cause(error),
           line_at(text, text.size() - rest.size()));
  } catch (const nlohmann::json::exception& error) {
    // A number too large to hold, which the message quotes.
    const std::vector<std::string> parts = split_list(error.what(), "'");
    const std::size_t at = text.find(parts.back());
    refuse(file, json_fault_cause(error), at == std::string_view::npos ? 0 : line_at(text, at));
  }
}

nlohmann::json read_json_file(const std::filesystem::path& path) {
  return parse_json(decode_text(read_file(path), path.string()).text, path.string());
}

}  // namespace lightplan::core
