#include "read/formats/gnpy/sheets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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
  const bool labelled =
      std::ranges::any_of(labels.cells, [](const Cell& cell) { return folded(cell.text) == "west"; });
  FreshNames seen;
  bool under_west = false;
  for (int at = 0; at < std::ssize(sheet.rows[*row].cells); ++at) {
    std::string& heading = sheet.rows[*row].cells[at].text;
    if (!labels.at(at).text.empty()) under_west = folded(labels.at(at).text) == "west";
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
  if (total_ps && fibre.km > 0) fibre.pmd = *total_ps / std::sqrt(fibre.km);
  return fibre;
}

}  // namespace

std::vector<GnpySpan> read_gnpy_spans(Table sheet, const NameIndex& sites, Reading& reading) {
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
    if (ends) spans.push_back({rows.origin(), *ends, std::move(fibre)});
  }
  if (blank_distances > 0) {
    reading.findings.assume(fmt::format("A blank distance is {} km, as in GNPy ({}).", gnpy_blank_km,
                                        count_of(blank_distances, "row")));
  }
  if (blank_losses > 0) {
    reading.findings.assume(fmt::format("A blank attenuation is {} dB/km, as in GNPy ({}).", gnpy_blank_db_km,
                                        count_of(blank_losses, "row")));
  }
  return spans;
}

std::vector<GnpyAmplifiers> read_gnpy_amplifiers(Table sheet, const NameIndex& sites, Reading& reading) {
  if (!find_heading_row(sheet, gnpy_amplifier_columns)) return {};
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
