#include "read/tables/own_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "read/checks/name_index.hpp"
#include "read/tables/records.hpp"
#include "read/tables/standing_cells.hpp"
#include "read/text/site_words.hpp"
#include "read/text/vocabulary.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

bool has_columns(const Table& table, TableKind kind, std::initializer_list<std::string_view> names) {
  const std::span<const Column> columns = columns_of(kind);
  const std::optional<int> row = find_heading_row(table, columns);
  return row && std::ranges::all_of(names, [&](std::string_view name) {
           return count_headings(table.rows[*row], {&*std::ranges::find(columns, name, &Column::name), 1}) ==
                  1;
         });
}

std::optional<TableKind> kind_by_headings(const Table& table) {
  using enum TableKind;
  if (has_columns(table, links, {"from", "to", "km"})) return links;
  if (has_columns(table, demands, {"from", "to", "wavelengths"})) return demands;
  if (has_columns(table, demands, {"from", "to", "traffic"})) return demands;
  if (has_columns(table, links, {"from", "to"})) return links;
  if (has_columns(table, huts, {"link", "km"})) return huts;
  if (has_columns(table, nodes, {"name", "latitude", "longitude"})) return nodes;
  return std::nullopt;
}

/// Our own name for a table beats another name, which beats headings alone.
std::map<TableKind, const Table*> choose_tables(const std::vector<Table>& tables, const Origin& origin,
                                                Findings& findings) {
  std::map<TableKind, std::map<int, std::vector<const Table*>>> claims;
  for (const Table& table : tables) {
    std::optional<TableKind> named = kind_named(table.name);
    // Planners call many things routes, their links too.
    if (named == TableKind::routes && !has_columns(table, *named, {"link", "latitude", "longitude"}))
      named.reset();
    if (named == TableKind::paths &&
        (!has_columns(table, *named, {"demand"}) || has_columns(table, TableKind::links, {"from", "to"})))
      named.reset();
    if (named && squeezed(table.name) == table_name(*named)) {
      claims[*named][0].push_back(&table);
    } else if (const std::optional<TableKind> headed = kind_by_headings(table)) {
      const bool name_decides = named == TableKind::links && headed == TableKind::demands;
      claims[name_decides ? *named : *headed][named ? 1 : 2].push_back(&table);
    } else if (named &&
               (named == TableKind::demands
                    ? is_demand_matrix(table) || has_columns(table, *named, {"from"})
                    : named != TableKind::equipment && find_heading_row(table, columns_of(*named)))) {
      claims[*named][1].push_back(&table);
    }
  }
  std::map<TableKind, const Table*> chosen;
  for (const auto& [kind, by_rank] : claims) {
    const auto& [rank, rivals] = *by_rank.begin();
    chosen[kind] = rivals[0];
    if (rivals.size() > 1) {
      findings.fail(origin, "",
                    fmt::format("both {} and {} could be the {} table. Keep one, or name only one \"{}\"",
                                rivals[0]->file, rivals[1]->file, table_name(kind), table_name(kind)));
    } else if (rank > 0 && tables.size() > 1) {
      findings.assume(
          fmt::format("{} is read as the {} table.", in_quotes(rivals[0]->name), table_name(kind)));
    }
  }
  return chosen;
}

void note_unread_tables(const std::vector<Table>& tables, const std::map<TableKind, const Table*>& chosen,
                        Findings& findings) {
  std::vector<std::string> unread;
  for (const Table& table : tables) {
    const bool read = std::ranges::any_of(chosen, [&](const auto& entry) { return entry.second == &table; });
    if (!read && !table.rows.empty()) unread.push_back(in_quotes(table.name));
  }
  if (!unread.empty()) findings.assume(fmt::format("Tables that are not read: {}.", list_of(unread)));
}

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
  while (rows.next()) {
    const std::optional<Place> place = read_place(rows);
    const auto link = links.resolve(rows.text("link"), rows.origin(), "link", reading.findings);
    if (place && link) draft.links[*link].link.route.push_back(*place);
  }
}

}  // namespace

Draft read_own_tables(const std::vector<Table>& tables, const Origin& origin, Reading& reading) {
  using enum TableKind;
  Draft draft{.origin = origin, .own_tables = true, .lists_nodes = false};
  std::map<TableKind, const Table*> chosen = choose_tables(tables, origin, reading.findings);
  if (!chosen.contains(links)) {
    reading.findings.stop(
        origin,
        std::string(
            chosen.contains(demands) && chosen.size() == 1
                ? demands_without_network
                : "there is no table of links, and no network in a format that Lightplan knows. Links need "
                  "the headings "
                  "from and to. Give the folder that holds links.csv, or a workbook with a sheet \"links\""));
  }
  note_unread_tables(tables, chosen, reading.findings);
  if (chosen.contains(nodes)) read_node_table(*chosen[nodes], draft, reading);
  const bool has_links = read_link_table(*chosen[links], draft, reading);
  const NameIndex link_ids = index_link_ids(draft);
  if (has_links && chosen.contains(huts)) read_hut_table(*chosen[huts], link_ids, draft, reading);
  if (has_links && chosen.contains(routes)) read_route_table(*chosen[routes], link_ids, draft, reading);
  if (chosen.contains(demands) && reading.wants_demands) {
    read_demand_table(*chosen[demands], draft, reading);
  }
  if (chosen.contains(paths) && !reading.options.skip_demands)
    read_path_table(*chosen[paths], draft, reading);
  if (chosen.contains(equipment) && !reading.options.equipment) {
    draft.equipment = read_equipment_table(*chosen[equipment], reading);
  }
  note_mirrored_rows(draft.links, "link", reading.findings);
  note_mirrored_rows(draft.demands, "demand", reading.findings);
  if (!has_links && !draft.lists_nodes) reading.findings.throw_if_faulty();
  return draft;
}

Draft read_own_demands(const std::vector<Table>& tables, const Origin& origin, Reading& reading) {
  Draft draft{.origin = origin, .own_tables = true};
  std::vector<const Table*> filled;
  for (const Table& table : tables) {
    if (!table.rows.empty() || tables.size() == 1) filled.push_back(&table);
  }
  std::map<TableKind, const Table*> chosen;
  if (filled.size() != 1) chosen = choose_tables(tables, origin, reading.findings);
  if (chosen.contains(TableKind::paths)) read_path_table(*chosen[TableKind::paths], draft, reading);
  const Table* table = filled.size() == 1 ? filled[0] : chosen[TableKind::demands];
  if (table == nullptr) reading.findings.stop(origin, "there is no table of demands. Name it \"demands\"");
  read_demand_table(*table, draft, reading);
  note_mirrored_rows(draft.demands, "demand", reading.findings);
  return draft;
}

}  // namespace lightplan::core
