#include "availability/typed_path.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "support/diagnostics.hpp"

namespace lightplan::core {
namespace {

constexpr int most_typed = 100'000'000;

std::string_view without_spaces(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

template <typename Number>
std::optional<Number> count_in(std::string_view text) {
  text = without_spaces(text);
  Number value{};
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), value);
  const bool valid = error == std::errc() && stop == text.end() && value >= 0 && value <= most_typed;
  return valid ? std::optional(value) : std::nullopt;
}

/// Each of these sets the part and gives "", or gives what the part takes.
std::string set_group(std::string_view key, std::string_view value, const Equipment& equipment,
                      Series& path) {
  const std::size_t slash = value.find('/');
  const std::optional<int> needed = count_in<int>(value.substr(0, slash));
  const std::optional<int> count =
      slash == std::string_view::npos ? needed : count_in<int>(value.substr(slash + 1));
  const bool may_be_zero = slash == std::string_view::npos && key == "amplifiers";
  if (!needed || !count || *needed > *count || (*needed == 0 && !may_be_zero)) {
    return fmt::format("a whole number, or K/M with 1 <= K <= M <= {}", most_typed);
  }
  const bool has_own_tolerance = slash != std::string_view::npos;
  if (key == "amplifiers") {
    path.parts.amplifiers = *count;
    if (has_own_tolerance) path.tolerance.spare_amplifiers = *count - *needed;
  } else {
    path.tolerance.wavelengths = *count;
    path.tolerance.spare_wavelengths =
        has_own_tolerance ? *count - *needed : tolerance_of(*count, equipment).spare_wavelengths;
  }
  return "";
}

std::string set_km(std::string_view value, const Equipment& equipment, Parts& parts) {
  const std::optional<double> km = count_in<double>(value);
  if (!km) return fmt::format("a number from 0 to {}", most_typed);
  parts.km = *km;
  parts.fibre_hazard = *km * part_hazard(equipment.fibre_km);
  return "";
}

std::string set_count(std::string_view value, int& count) {
  const std::optional<int> number = count_in<int>(value);
  count = number.value_or(0);
  return number ? "" : fmt::format("a whole number from 0 to {}", most_typed);
}

/// Gives the entry's fault, or "".
std::string read_entry(std::string_view entry, const Equipment& equipment, Series& path,
                       std::set<std::string_view>& seen) {
  const std::size_t equals = entry.find('=');
  if (equals == std::string_view::npos)
    return fmt::format("\"{}\" is not PART=COUNT, such as km=1500", entry);
  const std::string_view key = without_spaces(entry.substr(0, equals));
  const std::string_view value = entry.substr(equals + 1);
  if (!seen.insert(key).second) return fmt::format("{} is given twice", key);
  std::string wanted;
  if (key == "km") {
    wanted = set_km(value, equipment, path.parts);
  } else if (key == "amplifiers" || key == "wavelengths") {
    wanted = set_group(key, value, equipment, path);
  } else if (key == "muxes" || key == "oxcs") {
    wanted = set_count(value, key == "muxes" ? path.parts.muxes : path.parts.oxcs);
  } else if (key == "terminals" || key == "regenerators") {
    wanted = set_count(value, key == "terminals" ? path.parts.terminals : path.parts.regenerators);
  } else {
    return fmt::format(
        "no part is named \"{}\". The parts are km, amplifiers, muxes, oxcs, regenerators, terminals and "
        "wavelengths",
        key);
  }
  return wanted.empty() ? "" : fmt::format("{} takes {}, not \"{}\"", key, wanted, value);
}

}  // namespace

std::vector<Series> parse_typed_paths(const std::vector<std::string>& texts, const Equipment& equipment) {
  std::vector<Series> paths;
  std::vector<Diagnostic> faults;
  for (const std::string_view text : texts) {
    Series& path = paths.emplace_back(Series{.tolerance = tolerance_of(1, equipment)});
    std::set<std::string_view> seen;
    for (std::size_t start = 0; start <= text.size();) {
      const std::size_t end = std::min(text.find(',', start), text.size());
      const std::string fault = read_entry(text.substr(start, end - start), equipment, path, seen);
      if (!fault.empty()) faults.push_back({.message = fmt::format("path {}: {}", paths.size(), fault)});
      start = end + 1;
    }
  }
  if (!faults.empty()) throw InputError(std::move(faults));
  return paths;
}

}  // namespace lightplan::core
