#include "read/tables/own_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "read/checks/name_index.hpp"
#include "read/tables/demand_tables.hpp"
#include "read/tables/standing_cells.hpp"
#include "read/tables/table_choice.hpp"
#include "read/text/site_words.hpp"
#include "read/text/vocabulary.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

void read_node_table(const Table& table, Draft& draft, Reading& reading) {
  Records rows(table, columns_of(TableKind::nodes), reading);
  if (rows.complete() && !rows.has("name") && !rows.has("id"))
    rows.fail("", "the column \"name\" is missing");
  if (!rows.has("name") && !rows.has("id")) return;
  rows.note_unread_columns();
  draft.lists_nodes = true;
  const bool in_degrees = rows.has("latitude") || rows.has("longitude");
  if (!in_degrees) draft.coordinates = Coordinates::unstated;
  std::set<std::string> unknown_types;
  while (rows.next()) {
    DraftNode node{.origin = rows.origin(), .name = rows.text("name"), .key = rows.text("id")};
    if (node.name.empty()) node.name = node.key;
    if (node.name.empty()) rows.fail("name", "the cell is empty");
    node.point = in_degrees ? rows.point("longitude", "latitude") : rows.point("x", "y");
    node.point_estimated = rows.flag("place_estimated").value_or(false);
    node.kind = site_kind_named(rows.text("type")).value_or(SiteKind::unstated);
    if (node.kind == SiteKind::unstated && !rows.word("type").empty())
      unknown_types.insert(in_quotes(rows.text("type")));
    draft.nodes.push_back(std::move(node));
    reading.findings.check_limit(rows.origin(), draft.nodes.size(), limits::nodes, "nodes");
  }
  if (unknown_types.empty()) return;
  reading.findings.warn(
      fmt::format("Sites whose type is not known count as nodes: {}. Write ILA for a site that only "
                  "amplifies, and ROADM for a node.",
                  list_of({unknown_types.begin(), unknown_types.end()})));
}

bool read_ownership(Records& rows, Findings& findings) {
  const std::optional<Tenure> tenure = rows.term(
      "ownership", tenure_named, "owned or leased (fibre in hand is owned, and leased is an offer)");
  if (mentions(rows.text("ownership"), "iru"))
    findings.assume("Fibre on an IRU is in hand, and counts as owned.");
  return tenure == Tenure::on_offer || rows.flag("leased").value_or(false);
}

/// Returns the coefficient. A figure in ps goes into `fibre`.
std::optional<double> read_pmd(Records& rows, DraftFibre& fibre) {
  const std::optional<Measure> pmd = rows.measure("pmd");
  fibre.pmd_ps = pmd && pmd->is_whole_pmd ? pmd->value : rows.number("pmd_ps");
  return pmd && !pmd->is_whole_pmd ? std::optional(pmd->value) : std::nullopt;
}

DraftFibre read_fibre(Records& rows, Findings& findings) {
  DraftFibre fibre;
  if (const std::optional<Measure> loss = rows.measure("loss_db")) {
    fibre = {loss->value, loss->is_per_km};
    if (!rows.states_unit("loss_db"))
      findings.assume("The heading of the losses names no unit, so plain numbers are taken as dB.");
  }
  if (std::string type = rows.word("fibre_type"); !type.empty()) fibre.types.push_back(std::move(type));
  return fibre;
}

/// Whether the table could be read.
bool read_link_table(const Table& table, Draft& draft, Reading& reading) {
  Records rows(table, columns_of(TableKind::links), reading);
  rows.note_unread_columns();
  if (rows.has("km") && !rows.states_unit("km")) {
    reading.findings.assume(
        "The heading of the links' lengths names no unit, so plain numbers are taken as km.");
  }
  while (rows.next()) {
    DraftLink entry{rows.origin(),    rows.text("from"), rows.text("to"), rows.number("km"), {},
                    rows.list("srlg")};
    entry.fibre = read_fibre(rows, reading.findings);
    entry.pmd = read_pmd(rows, entry.fibre);
    entry.lists_all_huts = rows.flag("assume_huts") == false;
    Link& link = entry.link;
    link.id = rows.text("id");
    link.km_estimated = rows.flag("km_estimated").value_or(false);
    link.max_fibres = rows.integer("max_fibres");
    link.leased = read_ownership(rows, reading.findings);
    link.lease_cost = rows.number("lease_cost").value_or(0);
    if (link.lease_cost > 0 && !link.leased) {
      reading.findings.assume("A lease_cost on a link whose ownership is not \"leased\" is not charged.");
      link.lease_cost = 0;
    }
    link.cuts_per_1000_km_year = rows.number("cuts_per_1000_km_year");
    link.repair_hours = rows.number("repair_hours");
    read_standing_fibres(rows, entry);
    draft.links.push_back(std::move(entry));
    reading.findings.check_limit(rows.origin(), draft.links.size(), limits::links, "links");
  }
  return rows.complete();
}

/// In our tables each row is a link or a demand, both ways. A list of directions would count each twice.
template <typename Entry>
void note_mirrored_rows(const std::vector<Entry>& entries, std::string_view kind, Findings& findings) {
  std::set<std::pair<std::string_view, std::string_view>> directions;
  for (const Entry& entry : entries) directions.emplace(entry.from, entry.to);
  const auto mirrored = std::ranges::count_if(
      directions, [&](const auto& ends) { return directions.contains({ends.second, ends.first}); });
  if (mirrored == 0 || 4 * mirrored < 3 * std::ssize(directions)) return;
  findings.assume(
      fmt::format("Most {0}s are listed from both ends, and each row counts as a {0} of its own. If the rows "
                  "are the two directions of one, keep one of each.",
                  kind));
}

NameIndex index_link_ids(Draft& draft) {
  std::vector<std::string*> ids;
  ids.reserve(draft.links.size());
  for (DraftLink& entry : draft.links) ids.push_back(&entry.link.id);
  number_unnamed(ids, "L");
  NameIndex index("link");
  for (const std::string* id : ids) index.add(*id);
  return index;
}

std::optional<Place> read_place(Records& rows) {
  const std::optional<Point> point = rows.point("longitude", "latitude");
  return point ? std::optional(Place{point->y, point->x}) : std::nullopt;
}

void read_hut_table(const Table& table, const NameIndex& links, Draft& draft, Reading& reading) {
  Records rows(table, columns_of(TableKind::huts), reading);
  rows.note_unread_columns();
  // `convert` writes these headings with no row where all huts are assumed.
  draft.lists_huts = rows.complete() && !rows.has("assumed");
  for (std::size_t count = 1; rows.next(); ++count) {
    reading.findings.check_limit(rows.origin(), count, limits::huts, "huts");
    Hut hut{rows.text("name"), rows.number("km").value_or(std::nan("")), read_place(rows)};
    hut.assumed = rows.flag("assumed").value_or(false);
    DraftHut listed{rows.origin(), std::move(hut), read_fibre(rows, reading.findings),
                    rows.flag("regenerators"), rows.flag("amplified")};
    listed.hut.pmd = read_pmd(rows, listed.fibre);
    if (const auto link = links.resolve(rows.text("link"), rows.origin(), "link", reading.findings)) {
      draft.links[*link].huts.push_back(std::move(listed));
    }
  }
}

void read_route_table(const Table& table, const NameIndex& links, Draft& draft, Reading& reading) {
  Records rows(table, columns_of(TableKind::routes), reading);
  rows.note_unread_columns();
  while (rows.next()) {
    const std::optional<Place> place = read_place(rows);
    const auto link = links.resolve(rows.text("link"), rows.origin(), "link", reading.findings);
    if (place && link) draft.links[*link].link.route.push_back(*place);
  }
}

/// A table of huts that names no links is a list of the amplifier sites at which the spans end.
bool lists_hut_sites(const Table& table) {
  return !has_columns(table, TableKind::huts, {"link"}) && !has_columns(table, TableKind::huts, {"km"}) &&
         (has_columns(table, TableKind::nodes, {"name"}) || has_columns(table, TableKind::nodes, {"id"}));
}

void read_hut_sites(const Table& table, Draft& draft, Reading& reading) {
  Draft sites;
  read_node_table(table, sites, reading);
  NameIndex known("node");
  for (const DraftNode& node : draft.nodes) known.add_alias(node.key, known.add(node.name));
  for (DraftNode& site : sites.nodes) {
    if (site.kind == SiteKind::unstated) site.kind = SiteKind::amplifier;
    if (const std::optional<int> listed = known.find(site.name)) {
      draft.nodes[*listed].kind = site.kind;
    } else {
      draft.nodes.push_back(std::move(site));
    }
  }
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
  if (chosen[nodes] != nullptr) read_node_table(*chosen[nodes], draft, reading);
  const bool has_links = read_link_table(*chosen[links], draft, reading);
  const NameIndex link_ids = index_link_ids(draft);
  if (chosen[huts] != nullptr && lists_hut_sites(*chosen[huts])) {
    read_hut_sites(*chosen[huts], draft, reading);
  } else if (has_links && chosen[huts] != nullptr) {
    read_hut_table(*chosen[huts], link_ids, draft, reading);
  }
  if (has_links && chosen[routes] != nullptr) read_route_table(*chosen[routes], link_ids, draft, reading);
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
