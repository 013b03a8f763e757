#include "read/formats/gnpy/sheets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "read/formats/remarks.hpp"
#include "read/tables/records.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr double gnpy_blank_km = 80;
constexpr double gnpy_blank_db_km = 0.2;

constexpr std::array gnpy_amplifier_columns = {
    gnpy_span_columns[0],        gnpy_span_columns[1],
    Column{"amp_type", ""},      Column{"att_in", "att", Quantity::number, gnpy_lumped_loss_db},
    Column{"back_amp_type", ""}, Column{"back_att_in", "backatt", Quantity::number, gnpy_lumped_loss_db},
};

/// West's headings are those under its label or, with no such label, those that come a second time.
void mark_westward_headings(Table& sheet, std::span<const Column> columns) {
  const std::optional<int> row = find_heading_row(sheet, columns);
  if (!row) return;
  const Row labels = *row > 0 ? sheet.rows[*row - 1] : Row();
  // As in `west (from z to a)`. What stands in the first column is a title.
  const auto says_west = [&](const Cell& cell) {
    return &cell != labels.cells.data() && folded(cell.text).starts_with("west");
  };
  const bool labelled = std::ranges::any_of(labels.cells, says_west);
  FreshNames seen;
  bool under_west = false;
  for (int at = 0; at < std::ssize(sheet.rows[*row].cells); ++at) {
    std::string& heading = sheet.rows[*row].cells[at].text;
    if (!labels.at(at).text.empty()) under_west = says_west(labels.at(at));
    const bool names_a_site = match_heading(heading, columns[0]) || match_heading(heading, columns[1]);
    if (labelled ? under_west && !names_a_site : !seen.reserve(squeezed(heading))) heading.insert(0, "back ");
  }
}

std::optional<std::array<int, 2>> read_two_sites(Records& rows, const NameIndex& sites, Findings& findings) {
  const auto a = sites.resolve(rows.text("node_a"), rows.origin(), "node_a", findings);
  const auto z = sites.resolve(rows.text("node_z"), rows.origin(), "node_z", findings);
  return a && z ? std::optional(std::array{*a, *z}) : std::nullopt;
}

GnpyFibre read_span_fibre(Records& rows, const GnpySpanDefaults& defaults) {
  // A blank cell is GNPy's default to the east, and east's value to the west.
  const auto both_ways = [&](const std::string& column, double by_default) {
    const double east = rows.number(column).value_or(by_default);
    return std::pair(east, rows.number("back_" + column).value_or(east));
  };
  const auto [km, back_km] = both_ways("distance", gnpy_blank_km);
  const auto [db_km, back_db_km] = both_ways("lineic_att", gnpy_blank_db_km);
  const auto [in_db, back_in_db] = both_ways("con_in", defaults.con_in_db);
  const auto [out_db, back_out_db] = both_ways("con_out", defaults.con_out_db);
  GnpyFibre fibre{.km = std::max(km, back_km),
                  .loss = TwoWayLoss{db_km * km, back_db_km * back_km},
                  .lumped = {in_db + out_db, back_in_db + back_out_db},
                  .types = {rows.word("fiber_type").empty() ? "SSMF" : rows.word("fiber_type")}};
  if (!rows.word("back_fiber_type").empty()) fibre.types.push_back(rows.word("back_fiber_type"));
  const std::optional<double> total_ps = std::max({rows.number("pmd"), rows.number("back_pmd")});
  // To GNPy, 0 is a blank.
  if (total_ps > 0 && fibre.km > 0) fibre.pmd = *total_ps / std::sqrt(fibre.km);
  return fibre;
}

/// Makes `kept` the worse of itself and of `back`, which runs the other way.
void absorb_reverse_row(GnpyFibre& kept, const GnpyFibre& back) {
  const auto worsen = [](TwoWayLoss& loss, const TwoWayLoss& other) {
    loss = {std::max(loss.ahead_db, other.back_db), std::max(loss.back_db, other.ahead_db)};
  };
  kept.km = std::max(kept.km, back.km);
  kept.pmd = std::max(kept.pmd, back.pmd);
  worsen(*kept.loss, *back.loss);
  worsen(kept.lumped, back.lumped);
  kept.types.insert(kept.types.end(), back.types.begin(), back.types.end());
}

/// GNPy refuses a second row between two sites. Only their cable ids can show that they are two cables.
std::vector<GnpySpan> merge_repeated_rows(std::vector<GnpySpan> rows, const NameIndex& sites,
                                          Findings& findings) {
  std::vector<GnpySpan> spans;
  std::map<std::array<int, 2>, std::vector<std::size_t>> unpaired;
  Remarks remarks;
  for (GnpySpan& row : rows) {
    const auto may_be_same_cable = [&](std::size_t at) {
      return spans[at].cable.empty() || row.cable.empty() || spans[at].cable == row.cable;
    };
    const std::string label =
        fmt::format("{} on row {}", in_quotes(sites.names()[row.ends[0]] + "-" + sites.names()[row.ends[1]]),
                    row.origin.row);
    std::vector<std::size_t>& reverses = unpaired[{row.ends[1], row.ends[0]}];
    if (const auto reverse = std::ranges::find_if(reverses, may_be_same_cable); reverse != reverses.end()) {
      absorb_reverse_row(spans[*reverse].fibre, row.fibre);
      spans[*reverse].further_cables += "|" + row.cable + "|" + row.further_cables;
      reverses.erase(reverse);
      remarks.warn("A cable that is listed in both directions is one link, unless the cable ids differ",
                   label);
      continue;
    }
    if (std::ranges::any_of(unpaired[row.ends], may_be_same_cable))
      remarks.warn("A row that repeats another's ends is a parallel link", label);
    unpaired[row.ends].push_back(spans.size());
    spans.push_back(std::move(row));
  }
  remarks.report(findings);
  return spans;
}

}  // namespace

Table without_note_rows(Table sheet, std::span<const Column> columns, Findings& findings) {
  const std::optional<int> heading_row = find_heading_row(sheet, columns);
  if (!heading_row) return sheet;
  const Row headings = sheet.rows[*heading_row];
  std::vector<int> needed;
  int first = -1;
  for (int at = 0; at < std::ssize(headings.cells); ++at) {
    const std::string& heading = headings.cells[at].text;
    if (first < 0 && !heading.empty()) first = at;
    if (std::ranges::any_of(
            columns, [&](const Column& column) { return column.required && match_heading(heading, column); }))
      needed.push_back(at);
  }
  Remarks remarks;
  const std::string place = fmt::format("In {}, ", in_quotes(sheet.name));
  std::erase_if(sheet.rows, [&](const Row& row) {
    if (row.number <= headings.number || !row.at(first).text.empty()) return false;
    const auto filled = std::ranges::count_if(needed, [&](int at) { return !row.at(at).text.empty(); });
    const std::string name = fmt::format("row {}", row.number);
    if (filled == std::ssize(needed)) {
      remarks.warn(place + "rows are read that GNPy would skip, as their first cell is empty", name);
      return false;
    }
    remarks.warn(place + "rows whose first cell is empty are skipped, as in GNPy", name);
    return true;
  });
  remarks.report(findings);
  return sheet;
}

std::vector<GnpySpan> read_gnpy_spans(Table sheet, const NameIndex& sites, Reading& reading) {
  sheet = without_note_rows(std::move(sheet), gnpy_span_columns, reading.findings);
  mark_westward_headings(sheet, gnpy_span_columns);
  Records rows(sheet, gnpy_span_columns, reading);
  rows.note_unread_columns();
  std::vector<GnpySpan> spans;
  int blank_distances = 0;
  int blank_losses = 0;
  while (rows.next()) {
    const auto ends = read_two_sites(rows, sites, reading.findings);
    GnpyFibre fibre = read_span_fibre(rows, reading.gnpy_span);
    if (rows.word("distance").empty()) ++blank_distances;
    if (rows.word("lineic_att").empty()) ++blank_losses;
    if (ends)
      spans.push_back({rows.origin(), *ends, std::move(fibre),
                       rows.word(rows.word("cable_id").empty() ? "back_cable_id" : "cable_id"),
                       rows.word("back_cable_id")});
  }
  if (blank_distances > 0) {
    reading.findings.assume(fmt::format("A blank distance is {} km, as in GNPy ({}).", gnpy_blank_km,
                                        count_of(blank_distances, "row")));
  }
  if (blank_losses > 0) {
    reading.findings.assume(fmt::format("A blank attenuation is {} dB/km, as in GNPy ({}).", gnpy_blank_db_km,
                                        count_of(blank_losses, "row")));
  }
  return merge_repeated_rows(std::move(spans), sites, reading.findings);
}

std::vector<GnpyAmplifiers> read_gnpy_amplifiers(Table sheet, const NameIndex& sites, Reading& reading) {
  if (!find_heading_row(sheet, gnpy_amplifier_columns)) return {};
  sheet = without_note_rows(std::move(sheet), gnpy_amplifier_columns, reading.findings);
  mark_westward_headings(sheet, gnpy_amplifier_columns);
  Records rows(sheet, gnpy_amplifier_columns, reading);
  std::vector<GnpyAmplifiers> all;
  while (rows.next()) {
    const bool east_fused = folded(rows.text("amp_type")) == "fused";
    const bool west_fused = folded(rows.text("back_amp_type")) == "fused";
    const double east_db = rows.number("att_in").value_or(0);
    const double west_db = rows.number("back_att_in").value_or(0);
    if (const auto ends = read_two_sites(rows, sites, reading.findings))
      all.push_back({(*ends)[0], (*ends)[1], east_fused && west_fused, west_fused ? 0 : west_db,
                     east_fused ? 0 : east_db});
    reading.findings.assume(std::string(gnpy_amplifiers_unread));
  }
  return all;
}

}  // namespace lightplan::core
