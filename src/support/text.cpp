#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lightplan::core {

std::string with_thousands(double number) {
  std::string text = fmt::format("{:.0f}", number);
  if (text == "-0") return "0";
  const int first_digit = text.starts_with('-') ? 1 : 0;
  for (auto at = std::ssize(text) - 3; at > first_digit; at -= 3) text.insert(at, 1, ',');
  return text;
}

std::string count_of(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", with_thousands(static_cast<double>(count)), noun, count == 1 ? "" : "s");
}

std::string list_of(const std::vector<std::string>& names, int most) {
  const int total = static_cast<int>(names.size());
  const int shown = std::min(total, most);
  std::string text;
  for (int at = 0; at < shown; ++at) {
    if (at > 0) text += at + 1 == total ? " and " : ", ";
    text += names[at];
  }
  return shown < total ? fmt::format("{} and {} more", text, total - shown) : text;
}

std::string printable(std::string_view text) {
  std::string safe;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const bool is_c1_control = byte == 0xC2 && at + 1 < text.size() && (text[at + 1] & 0xE0) == 0x80;
    if (is_c1_control) {
      safe += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[++at]));
    } else if ((byte < 0x20 && byte != '\n') || byte == 0x7F) {
      safe += fmt::format("\\x{:02x}", byte);
    } else {
      safe += text[at];
    }
  }
  return safe;
}

}  // namespace lightplan::core
