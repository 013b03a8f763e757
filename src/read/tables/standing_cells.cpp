#include "read/tables/standing_cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "read/text/numbers.hpp"
#include "read/text/vocabulary.hpp"

namespace lightplan::core {
namespace {

/// A number that a workbook holds is one item, whatever marks its text has.
std::vector<std::string> items_in(const Cell& cell, std::string_view separators) {
  if (is_blank(cell)) return {};
  return cell.is_number ? std::vector{cell.text} : split_list(cell.text, separators);
}

std::optional<int> whole_item(Records& rows, std::string_view column, std::string_view item,
                              std::string_view example) {
  const std::optional<double> value = plain_number(trimmed(item));
  if (!value) {
    rows.fail(column, fmt::format("{} is not a list such as {}", in_quotes(rows.text(column)), example));
  } else if (const std::optional<std::string> fault = valid::channel.fault(*value)) {
    rows.fail(column, "each number " + *fault);
  } else {
    return static_cast<int>(*value);
  }
  return std::nullopt;
}

/// In their order, with repeats.
std::vector<int> read_whole_numbers(Records& rows, std::string_view column, std::string_view example) {
  std::vector<int> numbers;
  for (const std::string& item : items_in(rows.cell(column), "|,;\n ")) {
    const std::optional<int> number = whole_item(rows, column, item, example);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

/// With `-` for each way to write a range, and no space around it.
std::string with_plain_ranges(std::string text) {
  for (const std::string_view dash :
       {"\u2010", "\u2011", "\u2012", "\u2013", "\u2014", "\u2212", "..", " to ", " -", "- "}) {
    for (auto at = text.find(dash); at != std::string::npos; at = text.find(dash, at))
      text.replace(at, dash.size(), "-");
  }
  return text;
}

std::vector<int> read_reserved_channels(Records& rows) {
  constexpr std::string_view column = "reserved_channels";
  constexpr std::string_view example = "1-4|9";
  std::vector<std::pair<int, int>> ranges;
  for (const std::string& item : items_in({with_plain_ranges(rows.word(column))}, "|,; ")) {
    const std::size_t dash = item.find('-');
    const std::optional<int> first = whole_item(rows, column, item.substr(0, dash), example);
    if (!first) return {};
    const auto last =
        dash == std::string::npos ? first : whole_item(rows, column, item.substr(dash + 1), example);
    if (!last) return {};
    if (*last < *first) rows.fail(column, fmt::format("the range {} runs backwards", in_quotes(item)));
    ranges.emplace_back(*first, *last);
  }
  std::ranges::sort(ranges);
  std::vector<int> channels;
  for (const auto& [first, last] : ranges) {
    for (int channel = channels.empty() ? first : std::max(first, channels.back() + 1); channel <= last;
         ++channel)
      channels.push_back(channel);
  }
  return channels;
}

/// The optical bands in THz, GHz and nm do not overlap, so a figure tells its own unit.
std::optional<double> optical_thz(std::string_view text) {
  constexpr double light_nm_thz = 299'792.458;
  constexpr double grid_thz = 0.00625;
  const TypedNumber number = typed_number(text);
  const std::string unit = squeezed(number.unit);
  const auto may_be = [&](std::string_view wanted, double thz) {
    return (unit.empty() || unit == wanted) && valid::frequency_thz.holds(thz);
  };
  for (const std::optional<double>& value : {number.with_point, number.with_comma}) {
    if (!value || *value <= 0) continue;
    if (may_be("thz", *value)) return value;
    if (may_be("ghz", *value / 1000)) return rounded(*value / 1000, 6);
    // A wavelength is quoted to 0.01 nm, which is over a GHz: it stands for the nearest point of the grid.
    if (may_be("nm", light_nm_thz / *value))
      return rounded(std::round(light_nm_thz / *value / grid_thz) * grid_thz, 6);
  }
  return std::nullopt;
}

std::vector<double> read_frequencies(Records& rows, std::string_view column) {
  std::vector<double> all;
  for (const std::string& item : items_in(rows.cell(column), "|;/\n")) {
    // A comma or a space may lie inside one number, or between two.
    std::vector<std::string> parts = {item};
    if (!optical_thz(item)) parts = split_list(item, item.find('.') == std::string::npos ? " " : ",");
    if (parts.size() == 1 && !optical_thz(item)) parts = split_list(item, " ");
    for (const std::string& part : parts) {
      const std::optional<double> thz = optical_thz(part);
      if (!thz) {
        rows.fail(column, fmt::format("{} is not an optical frequency such as 193.1 (THz), 193100 (GHz) or "
                                      "1552.52 (nm). Write several as a|b",
                                      in_quotes(item)));
        return {};
      }
      all.push_back(*thz);
    }
  }
  return all;
}

/// A backup may be lit or held, so its demand's protection decides.
enum class StatedRole { working, protection, restoration, backup };

std::optional<StatedRole> role_named(std::string_view text) {
  constexpr std::array<Term<StatedRole>, 4> roles = {{
      {StatedRole::working, "working work workingpath primary main"},
      {StatedRole::protection, "protection protect protecting protectionpath"},
      {StatedRole::restoration, "restoration restore restoring restorationpath held"},
      {StatedRole::backup, "backup backuppath secondary standby"},
  }};
  return meaning_of(text, roles);
}

/// Either tells the other.
void read_role_and_number(Records& rows, DraftPath& path) {
  const std::optional<StatedRole> role = rows.term("role", role_named, "working, protection or restoration");
  const std::optional<int> number = rows.integer("path");
  path.number = number.value_or(1);
  if (!role) return;
  if (role != StatedRole::backup) path.restores = role == StatedRole::restoration;
  if (number && (number == 1) != (role == StatedRole::working)) {
    rows.fail("role", fmt::format("path {} cannot be {}: the working path is 1, and no other", *number,
                                  in_quotes(rows.text("role"))));
  } else if (!number && role != StatedRole::working) {
    path.number = role == StatedRole::restoration ? DraftPath::after_the_others : 2;
  }
}

}  // namespace

void read_standing_fibres(Records& rows, DraftLink& entry) {
  const std::string lit = rows.word("lit_fibres");
  const std::optional<bool> is_lit = plain_number(lit) ? std::nullopt : yes_or_no(lit);
  entry.lit_fibres = is_lit ? std::optional(*is_lit ? 1 : 0) : rows.integer("lit_fibres");
  entry.lit_fibre_sizes = read_whole_numbers(rows, "lit_fibre_sizes", "80|20");
  if (const int sizes = static_cast<int>(entry.lit_fibre_sizes.size()); sizes > 0) {
    if (is_lit == true) entry.lit_fibres = sizes;
    if (entry.lit_fibres.value_or(sizes) != sizes)
      rows.fail("lit_fibre_sizes",
                fmt::format("it lists {}, but the row's lit fibres are {}", sizes, *entry.lit_fibres));
  }
  entry.reserved_channels = read_reserved_channels(rows);
}

std::vector<DraftPath> read_paths_of_service(Records& rows) {
  constexpr std::array<std::array<std::string_view, 3>, 2> columns = {
      {{"route", "mode", "frequency_thz"}, {"backup_route", "backup_mode", "backup_frequency_thz"}}};
  std::vector<DraftPath> paths;
  for (int number = 1; const auto& [route, mode, frequency] : columns) {
    DraftPath path{.origin = rows.origin(),
                   .number = number++,
                   .route = rows.word(route),
                   .mode = rows.word(mode),
                   .frequency_thz = read_frequencies(rows, frequency)};
    if (!path.route.empty() || !path.mode.empty() || !path.frequency_thz.empty())
      paths.push_back(std::move(path));
  }
  return paths;
}

void read_path_table(const Table& table, Draft& draft, Reading& reading) {
  Records rows(table, columns_of(TableKind::paths), reading);
  rows.note_unread_columns();
  while (rows.next()) {
    DraftPath path{.origin = rows.origin(),
                   .demand = rows.text("demand"),
                   .route = rows.word("route"),
                   .mode = rows.word("mode")};
    read_role_and_number(rows, path);
    if (folded(rows.text("regenerate_at")) == "none" || !rows.word("regenerate_at").empty())
      path.regenerate_at = rows.list("regenerate_at");
    path.carriers = rows.integer("carriers");
    path.fibres = read_whole_numbers(rows, "fibres", "1|2|1");
    path.first_channels = read_whole_numbers(rows, "first_channels", "1|41");
    path.frequency_thz = read_frequencies(rows, "frequency_thz");
    draft.paths.push_back(std::move(path));
    reading.findings.check_limit(rows.origin(), draft.paths.size(), most_paths * limits::demands, "paths");
  }
}

}  // namespace lightplan::core
