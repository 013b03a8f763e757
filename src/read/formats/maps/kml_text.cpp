#include "read/formats/maps/kml_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "read/assembly/coordinates.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

struct KmlNumber {
  std::string_view text;
  double value = 0;
  bool after_space = false;
  bool after_comma = false;
};

/// The bytes of white space that `text` starts with. Text from a web page has no-break spaces.
std::size_t kml_space_at(std::string_view text) {
  return static_cast<unsigned char>(text[0]) <= ' ' ? 1 : text.starts_with("\u00a0") ? 2 : 0;
}

/// The last has a NaN where it is no number.
std::vector<KmlNumber> kml_numbers(std::string_view text) {
  std::vector<KmlNumber> numbers;
  KmlNumber next;
  while (!text.empty()) {
    std::size_t bytes = kml_space_at(text);
    if (bytes > 0) {
      next.after_space = true;
    } else if (text[0] == ',') {
      next.after_comma = true;
      bytes = 1;
    } else {
      while (bytes < text.size() && text[bytes] != ',' && kml_space_at(text.substr(bytes)) == 0) ++bytes;
      next.text = text.substr(0, bytes);
      next.value = plain_number(next.text).value_or(std::nan(""));
      numbers.push_back(std::exchange(next, {}));
      if (std::isnan(numbers.back().value)) break;
    }
    text.remove_prefix(bytes);
  }
  return numbers;
}

/// Where each tuple starts, and last where they end.
template <typename StartsTuple>
std::vector<std::size_t> tuple_starts(std::size_t count, const StartsTuple& starts_tuple) {
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at <= count; ++at) {
    if (at == 0 || at == count || starts_tuple(at)) starts.push_back(at);
  }
  return starts;
}

auto first_odd_tuple(const std::vector<std::size_t>& starts) {
  return std::ranges::adjacent_find(
      starts, [](std::size_t start, std::size_t end) { return end - start < 2 || end - start > 3; });
}

std::vector<std::size_t> tuples_of(const std::vector<KmlNumber>& numbers) {
  auto starts = tuple_starts(numbers.size(), [&](std::size_t at) { return !numbers[at].after_comma; });
  if (first_odd_tuple(starts) == starts.end()) return starts;
  auto by_space = tuple_starts(numbers.size(), [&](std::size_t at) { return numbers[at].after_space; });
  if (first_odd_tuple(by_space) == by_space.end()) return by_space;
  // With nothing but commas, only heights of 0 show where a tuple ends.
  bool is_level = numbers.size() % 3 == 0;
  for (std::size_t at = 2; at < numbers.size(); at += 3) is_level = is_level && numbers[at].value == 0;
  return is_level ? tuple_starts(numbers.size(), [](std::size_t at) { return at % 3 == 0; }) : starts;
}

std::string text_of_cell(std::string_view html) {
  constexpr std::array<std::pair<std::string_view, char>, 6> entities = {
      {{"&amp;", '&'}, {"&lt;", '<'}, {"&gt;", '>'}, {"&quot;", '"'}, {"&#39;", '\''}, {"&nbsp;", ' '}}};
  std::string text;
  while (!html.empty()) {
    const auto* entity =
        std::ranges::find_if(entities, [&](const auto& each) { return html.starts_with(each.first); });
    if (html[0] == '<') {
      html.remove_prefix(std::min(html.find('>'), html.size() - 1) + 1);
    } else {
      text += entity == entities.end() ? html[0] : entity->second;
      html.remove_prefix(entity == entities.end() ? 1 : entity->first.size());
    }
  }
  return text == "<Null>" ? "" : clean_name(text);
}

}  // namespace

Polyline read_kml_coordinates(std::string_view text, const Origin& origin, Findings& findings) {
  const std::vector<KmlNumber> numbers = kml_numbers(text);
  const auto fail = [&](std::size_t first, std::size_t last, std::string_view cause) {
    const char* start = numbers[first].text.data();
    const std::string_view found(start, numbers[last].text.data() + numbers[last].text.size());
    findings.fail(origin, "", fmt::format("the coordinates {} {}", in_quotes(found), cause));
    return Polyline();
  };
  if (numbers.empty()) return {};
  if (std::isnan(numbers.back().value))
    return fail(numbers.size() - 1, numbers.size() - 1,
                "are no number. KML has decimal degrees, as in 8.68,50.11");
  const std::vector<std::size_t> starts = tuples_of(numbers);
  if (const auto odd = first_odd_tuple(starts); odd != starts.end())
    return fail(odd[0], odd[1] - 1, "are not longitude,latitude with decimal points, as in 8.68,50.11");
  Polyline line;
  for (std::size_t tuple = 0; tuple + 1 < starts.size(); ++tuple) {
    const std::size_t at = starts[tuple];
    Point point{numbers[at].value, numbers[at + 1].value};
    // A line across the 180th meridian may count on.
    if (std::abs(point.x) > 180 && std::abs(point.x) <= 360) point.x -= std::copysign(360, point.x);
    if (!could_be_degrees(point))
      return fail(at, at + 1, "are not a longitude and then a latitude, in degrees");
    line.push_back({rounded(point.y, 7), rounded(point.x, 7)});
  }
  return line;
}

Attributes attributes_in_description(std::string_view html) {
  std::string lower(html);
  for (char& byte : lower) byte = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
  Attributes attributes;
  std::vector<std::string> cells;
  std::size_t cell_start = std::string::npos;
  for (std::size_t at = lower.find('<'); at != std::string::npos; at = lower.find('<', at + 1)) {
    const std::string_view tag = std::string_view(lower).substr(at + 1, 3);
    if (tag.starts_with("tr")) cells.clear();
    if (tag.starts_with("td") || tag.starts_with("th")) cell_start = at;
    if ((tag == "/td" || tag == "/th") && cell_start != std::string::npos) {
      cells.push_back(text_of_cell(html.substr(cell_start, at - cell_start)));
      cell_start = std::string::npos;
    }
    if (tag != "/tr") continue;
    if (cells.size() == 2) attributes.emplace_back(cells[0], cells[1]);
    cells.clear();
  }
  return attributes;
}

}  // namespace lightplan::core
