#include "read/tables/own_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "read/tables/demand_tables.hpp"
#include "read/tables/standing_cells.hpp"
#include "read/tables/table_choice.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// In our tables each row is a link or a demand, both ways. A list of directions would count each twice.
template <typename Entry>
void note_mirrored_rows(const std::vector<Entry>& entries, std::string_view kind, Findings& findings) {
  std::set<std::pair<std::string_view, std::string_view>> directions;
  for (const Entry& entry : entries) directions.emplace(entry.from, entry.to);
  const auto mirrored = std::ranges::count_if(
      directions, [&](const auto& ends) { return directions.contains({ends.second, ends.first}); });
  if (mirrored == 0 || 4 * mirrored < 3 * std::ssize(directions)) return;
  findings.warn(
      fmt::format("Most {0}s are listed from both ends, and each row counts as a {0} of its own. If the rows "
                  "are the two directions of one, keep one of each.",
                  kind));
}

void read_demand_lists(const std::vector<DemandList>& lists, Draft& draft, Reading& reading) {
  std::optional<DemandUnit> likely_unit;
  for (int order = 0; const DemandList& list : lists) {
    std::optional<DemandRows> read = read_demand_matrix(*list.table, reading);
    if (!read) read = read_service_list(*list.table, reading);
    note_mirrored_rows(read->demands, "demand", reading.findings);
    if (!std::ranges::all_of(read->demands,
                             [](const DraftDemand& entry) { return entry.unit.has_value(); })) {
      if (likely_unit.value_or(read->likely_unit) != read->likely_unit && !reading.options.demand_unit)
        reading.findings.fail(Origin::of_file(list.table->file), "",
                              naming_options("neither this table of demands nor the one before states its "
                                             "unit. Put it in the headings, or give --demand-unit"));
      likely_unit = read->likely_unit;
    }
    for (DraftDemand& entry : read->demands) {
      entry.list = order;
      if (!entry.demand.year) entry.demand.year = list.year;
      if (!entry.forecast) entry.forecast = list.forecast;
      // Only a row's first figure can stand.
      const bool is_growth = entry.is_year_column && !draft.demands.empty() &&
                             draft.demands.back().origin.source == entry.origin.source &&
                             draft.demands.back().origin.row == entry.origin.row;
      if (!entry.status) entry.status = list.status;
      if (is_growth) entry.make_planned();
      draft.demands.push_back(std::move(entry));
    }
    reading.findings.check_limit(draft.origin, draft.demands.size(), limits::demands, "demands");
    ++order;
  }
  draft.likely_unit = likely_unit.value_or(DemandUnit::wavelengths);
}

}  // namespace

Draft read_own_tables(const std::vector<Table>& tables, const Origin& origin, Reading& reading) {
  using enum TableKind;
  Draft draft{.origin = origin, .own_tables = true, .lists_nodes = false};
  const ChosenTables chosen = choose_tables(tables, origin, reading.findings);
  if (chosen[links] == nullptr) {
    reading.findings.stop(
        origin,
        !chosen.demands.empty() && chosen.of_kind.empty()
            ? demands_without_network
            : "there is no table of links, and no network in a format that Lightplan knows. Links need "
              "the headings from and to. Give the folder that holds links.csv, or a workbook with a sheet "
              "\"links\"");
  }
  const bool has_links = read_network_tables(chosen, draft, reading);
  if (reading.wants_demands) {
    read_demand_lists(chosen.demands, draft, reading);
  } else if (reading.options.demands && !reading.options.skip_demands && !chosen.demands.empty() &&
             !chosen.demands.front().table->only_records) {
    reading.findings.assume(fmt::format("The table {} is not read: other demands are given.",
                                        in_quotes(chosen.demands.front().table->name)));
  }
  if (chosen[paths] != nullptr && !reading.options.skip_demands)
    read_path_table(*chosen[paths], draft, reading);
  if (chosen[equipment] != nullptr && !reading.options.equipment)
    draft.equipment = read_equipment_table(*chosen[equipment], reading);
  note_mirrored_rows(draft.links, "link", reading.findings);
  if (!has_links && !draft.lists_nodes) reading.findings.throw_if_faulty();
  return draft;
}

Draft read_own_demands(const std::vector<Table>& tables, const Origin& origin, Reading& reading) {
  Draft draft{.origin = origin, .own_tables = true};
  ChosenTables chosen;
  for (const Table& table : tables) {
    if (!table.rows.empty() || tables.size() == 1) chosen.demands.push_back({&table});
  }
  if (chosen.demands.size() != 1) chosen = choose_tables(tables, origin, reading.findings);
  if (chosen.demands.empty())
    reading.findings.stop(origin, "there is no table of demands. Name it \"demands\"");
  read_demand_lists(chosen.demands, draft, reading);
  if (const Table* paths = chosen[TableKind::paths]) read_path_table(*paths, draft, reading);
  return draft;
}

}  // namespace lightplan::core
