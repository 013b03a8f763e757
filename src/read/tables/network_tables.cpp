// The tables of nodes, links, huts and routes.

#include <fmt/core.h>

#include <cmath>
#include <set>

#include "read/checks/name_index.hpp"
#include "read/equipment/fibre_names.hpp"
#include "read/risks/cables.hpp"
#include "read/tables/own_tables.hpp"
#include "read/tables/records.hpp"
#include "read/tables/standing_cells.hpp"
#include "read/text/numbers.hpp"
#include "read/text/site_words.hpp"
#include "read/text/vocabulary.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

SiteKind read_site_kind(const Records& rows, std::string_view column, std::set<std::string>& unknown_types) {
  const std::string type = rows.word(column);
  const std::optional<SiteKind> kind = type.empty() ? SiteKind::unstated : site_kind_named(type);
  if (!kind) unknown_types.insert(in_quotes(type));
  return kind.value_or(SiteKind::unstated);
}

void warn_of_unknown_types(const std::set<std::string>& types, Findings& findings) {
  if (types.empty()) return;
  findings.warn(
      fmt::format("Sites whose type is not known count as nodes: {}. Write ILA for a site that only "
                  "amplifies, and ROADM for a node.",
                  list_of({types.begin(), types.end()})));
}

/// Gives the draft's nodes the kinds that another table gives them.
void add_typed_sites(std::vector<DraftNode> sites, bool may_be_new, Draft& draft, Findings& findings) {
  NameIndex known("node");
  for (const DraftNode& node : draft.nodes) known.add_alias(node.key, known.add(node.name));
  for (DraftNode& site : sites) {
    if (const std::optional<int> listed = known.find(site.name)) {
      SiteKind& kind = draft.nodes[*listed].kind;
      if (kind != SiteKind::unstated && (kind == SiteKind::node) != (site.kind == SiteKind::node))
        findings.fail(
            site.origin, "",
            fmt::format("{} is typed as a node in one place, and as a site inside a link in another",
                        in_quotes(site.name)));
      if (kind == SiteKind::unstated) kind = site.kind;
    } else if (may_be_new) {
      known.add_alias(site.key, known.add(site.name));
      draft.nodes.push_back(std::move(site));
    }
  }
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
    node.kind = read_site_kind(rows, "type", unknown_types);
    draft.nodes.push_back(std::move(node));
    reading.findings.check_limit(rows.origin(), draft.nodes.size(), limits::nodes, "nodes");
  }
  warn_of_unknown_types(unknown_types, reading.findings);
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
  std::optional<Measure> loss = rows.measure("loss_db");
  if (const std::optional<Measure> back = rows.measure("back_loss_db")) {
    if (loss && loss->is_per_km != back->is_per_km)
      rows.fail("back_loss_db", "give both directions in dB, or both in dB/km");
    if (!loss || back->value > loss->value) loss = back;
    findings.assume("Of the losses in a link's two directions, the higher counts.");
  }
  if (loss) {
    fibre = {loss->value, loss->is_per_km};
    if (!rows.states_unit("loss_db"))
      findings.assume("The heading of the losses names no unit, so plain numbers are taken as dB.");
  }
  if (std::string type = rows.word("fibre_type"); !type.empty()) fibre.types.push_back(std::move(type));
  return fibre;
}

/// Under `Fibre` or `Type` may stand anything. It is the fibre type if every cell names one.
void adopt_fibre_column(Records& rows) {
  if (!rows.complete()) return;
  for (int at = 0; at < std::ssize(rows.headings()) && !rows.has("fibre_type"); ++at) {
    const std::string heading = squeezed(rows.headings()[at].text);
    if (!rows.column_at(at).empty() || !is_among(heading, "fibre fiber type glass cabletype")) continue;
    const auto is_unfilled = [&](const Row& row) { return is_blank(row.at(at)); };
    const auto fits = [&](const Row& row) {
      return is_unfilled(row) || (!plain_number(row.at(at).text) && is_known_fibre(row.at(at).text));
    };
    if (std::ranges::all_of(rows.body(), fits) && !std::ranges::all_of(rows.body(), is_unfilled))
      rows.adopt(*std::ranges::find(columns_of(TableKind::links), "fibre_type", &Column::name), at, "");
  }
}

/// Whether the table could be read.
bool read_link_table(const Table& table, Draft& draft, Reading& reading) {
  Records rows(table, columns_of(TableKind::links), reading);
  adopt_fibre_column(rows);
  rows.note_unread_columns();
  if (rows.has("km") && !rows.states_unit("km")) {
    reading.findings.assume(
        "The heading of the links' lengths names no unit, so plain numbers are taken as km.");
  }
  std::vector<DraftNode> typed_sites;
  std::set<std::string> unknown_types;
  while (rows.next()) {
    DraftLink entry{rows.origin(),    rows.text("from"), rows.text("to"), rows.number("km"), {},
                    rows.list("srlg")};
    entry.fibre = read_fibre(rows, reading.findings);
    entry.pmd = read_pmd(rows, entry.fibre);
    entry.lists_all_huts = rows.flag("assume_huts") == false;
    Link& link = entry.link;
    link.id = rows.text("id");
    for (const std::string& id : rows.list("cable")) add_cables(link, id);
    link.diverse_from = rows.list("diverse_from");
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
    for (const auto& [end, column] : {std::pair(&entry.from, "from_type"), std::pair(&entry.to, "to_type")}) {
      const SiteKind kind = read_site_kind(rows, column, unknown_types);
      if (kind != SiteKind::unstated && !end->empty())
        typed_sites.push_back({.origin = rows.origin(), .name = *end, .kind = kind});
    }
    draft.links.push_back(std::move(entry));
    reading.findings.check_limit(rows.origin(), draft.links.size(), limits::links, "links");
  }
  warn_of_unknown_types(unknown_types, reading.findings);
  if (!typed_sites.empty())
    add_typed_sites(std::move(typed_sites), !draft.lists_nodes, draft, reading.findings);
  return rows.complete();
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
  for (DraftNode& site : sites.nodes) {
    if (site.kind == SiteKind::unstated) site.kind = SiteKind::amplifier;
  }
  add_typed_sites(std::move(sites.nodes), true, draft, reading.findings);
}

}  // namespace

bool read_network_tables(const ChosenTables& chosen, Draft& draft, Reading& reading) {
  using enum TableKind;
  if (chosen[nodes] != nullptr) read_node_table(*chosen[nodes], draft, reading);
  const bool has_links = read_link_table(*chosen[links], draft, reading);
  const NameIndex link_ids = index_link_ids(draft);
  if (chosen[huts] != nullptr && chosen[huts]->rows.empty()) {
    draft.lists_huts = true;
  } else if (chosen[huts] != nullptr && lists_hut_sites(*chosen[huts])) {
    read_hut_sites(*chosen[huts], draft, reading);
  } else if (has_links && chosen[huts] != nullptr) {
    read_hut_table(*chosen[huts], link_ids, draft, reading);
  }
  if (has_links && chosen[routes] != nullptr) read_route_table(*chosen[routes], link_ids, draft, reading);
  return has_links;
}

}  // namespace lightplan::core
