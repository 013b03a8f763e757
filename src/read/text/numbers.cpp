#include "read/text/numbers.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

/// Reads digits with one decimal `mark`. Any other mark, space or apostrophe must part the thousands.
std::optional<double> read_with_mark(std::string_view digits, char mark, std::string_view exponent) {
  const std::string_view whole = digits.substr(0, digits.find(mark));
  std::string plain;
  int group = 0;
  bool grouped = false;
  for (const char byte : whole) {
    if (is_digit(byte)) {
      plain += byte;
      ++group;
      continue;
    }
    if (grouped ? group != 3 : (group == 0 || group > 3 || plain[0] == '0')) return std::nullopt;
    grouped = true;
    group = 0;
  }
  if (grouped && (group != 3 || !exponent.empty())) return std::nullopt;
  if (whole.size() < digits.size()) plain.append(".").append(digits.substr(whole.size() + 1));
  return plain_number(plain.append(exponent));
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text = trimmed(text.substr(prefix.size()));
  return true;
}

std::size_t exponent_bytes(std::string_view text) {
  if (!text.starts_with('e') && !text.starts_with('E')) return 0;
  const std::size_t first = text.size() > 1 && (text[1] == '+' || text[1] == '-') ? 2 : 1;
  std::size_t end = first;
  while (end < text.size() && is_digit(text[end])) ++end;
  return end > first ? end : 0;
}

}  // namespace

std::optional<double> plain_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  if (text.empty()) return std::nullopt;
  double value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);  // NOLINT(*-stringview-data-usage)
  if (error != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

TypedNumber typed_number(std::string_view text) {
  if (text.find_first_not_of("0123456789") == std::string_view::npos) {
    const auto value = plain_number(text);
    return {value, value, {}};
  }
  std::string clean = clean_name(text);
  for (auto at = clean.find("\u2019"); at != std::string::npos; at = clean.find("\u2019", at)) {
    clean.replace(at, 3, "'");
  }
  text = clean;
  TypedNumber number;
  const bool negative = take_prefix(text, "-") || take_prefix(text, "\u2212") || take_prefix(text, "\u2013");
  if (!negative) take_prefix(text, "+");
  for (const std::string_view currency : {"$", "\u20ac", "\u00a3"}) {
    if (take_prefix(text, currency)) number.unit = currency;
  }
  const std::string_view digits = trimmed(text.substr(0, text.find_first_not_of("0123456789.,' ")));
  text.remove_prefix(digits.size());
  const std::string_view exponent = text.substr(0, exponent_bytes(text));
  number.unit += trimmed(text.substr(exponent.size()));
  number.with_point = read_with_mark(digits, '.', exponent);
  number.with_comma = read_with_mark(digits, ',', exponent);
  if (negative && number.with_point) number.with_point = -*number.with_point;
  if (negative && number.with_comma) number.with_comma = -*number.with_comma;
  return number;
}

double rounded(double value, int digits) {
  double scale = 1;
  for (int digit = 0; digit < digits; ++digit) scale *= 10;
  return std::round(value * scale) / scale + 0.0;
}

}  // namespace lightplan::core
