#include "read/tables/table_choice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "read/tables/demand_tables.hpp"
#include "read/text/service_words.hpp"
#include "read/text/site_words.hpp"
#include "read/text/units.hpp"
#include "read/text/vocabulary.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Why a table may be one of ours, the best reason first.
enum class Standing { our_name, other_name, hidden_by_our_name, headings, hidden };

struct Claim {
  const Table* table = nullptr;
  Standing standing = Standing::headings;
};

bool has_sizes(const Table& table) {
  using enum TableKind;
  const std::optional<int> row = find_heading_row(table, columns_of(demands));
  const auto is_year = [](const Cell& heading) { return year_heading(heading).has_value(); };
  return has_columns(table, demands, {"wavelengths"}) || has_columns(table, demands, {"traffic"}) ||
         has_columns(table, demands, {"quantity"}) ||
         (row && std::ranges::any_of(table.rows[*row].cells, is_year));
}

/// What `Traffic 2027`, `Existing services` and `Forecast` say. Nothing for a name that says more.
std::optional<DemandList> list_named(const Table& table) {
  const std::optional<Dated> dated = year_within(table.name);
  const std::string name = dated ? dated->rest : table.name;
  DemandList list{&table, dated ? std::optional(dated->year) : std::nullopt, {}, forecast_within(name)};
  for (const std::string& word : words_of(name)) {
    const std::optional<ServiceStatus> status =
        word == "service" && mentions(name, "in") ? ServiceStatus::in_service : status_named(word);
    if (status) list.status = status;
    const bool is_plain = kind_named(word) == TableKind::demands || traffic_unit(word) ||
                          is_among(word, "service circuits orders list gb s");
    if (!status && !is_plain && !without_forecast_words(word).empty()) return std::nullopt;
  }
  return list.year || list.status ? std::optional(list) : std::nullopt;
}

bool types_sites_as_huts(const Table& table) {
  const auto types_a_hut = [](const Row& row) {
    return std::ranges::any_of(row.cells,
                               [](const Cell& cell) { return is_among(folded(cell.text), "ila ola"); });
  };
  return has_columns(table, TableKind::nodes, {"name", "type"}) &&
         std::ranges::any_of(table.rows, types_a_hut);
}

std::optional<TableKind> kind_by_headings(const Table& table, std::optional<TableKind> named) {
  using enum TableKind;
  if (has_columns(table, links, {"from", "to"})) {
    const bool has_km = has_columns(table, links, {"km"});
    if (named == links) return links;
    if (named == demands ||
        (!named && !has_km && (list_named(table) || mentions(table.name, "service circuit circuits orders"))))
      return has_km && !has_sizes(table) ? links : demands;
    return !has_km && (has_sizes(table) || has_columns(table, demands, {"protection"})) ? demands : links;
  }
  if (has_columns(table, huts, {"link", "km"})) return huts;
  if (named == huts && has_columns(table, nodes, {"name"})) return huts;
  if (has_columns(table, nodes, {"name", "latitude", "longitude"})) return nodes;
  if (!named && types_sites_as_huts(table)) return nodes;
  return std::nullopt;
}

std::optional<TableKind> kind_by_name(const Table& table) {
  using enum TableKind;
  const std::optional<TableKind> named = kind_named(table.name);
  // Planners call many things routes and paths, their links too.
  if (named == routes && !has_columns(table, routes, {"link", "latitude", "longitude"})) return std::nullopt;
  if (named == paths && (!has_columns(table, paths, {"demand"}) || has_columns(table, links, {"from", "to"})))
    return std::nullopt;
  return named;
}

std::optional<std::pair<TableKind, Standing>> claim_of(const Table& table) {
  using enum TableKind;
  const std::optional<TableKind> named = kind_by_name(table);
  if (named && squeezed(table.name) == table_name(*named))
    return std::pair(*named, table.is_hidden ? Standing::hidden_by_our_name : Standing::our_name);
  const Standing standing = table.is_hidden ? Standing::hidden
                            : named         ? Standing::other_name
                                            : Standing::headings;
  if (const std::optional<TableKind> headed = kind_by_headings(table, named))
    return std::pair(*headed, standing);
  if ((named == demands || (!named && list_named(table))) && is_demand_matrix(table))
    return std::pair(demands, standing);
  const bool has_a_heading = named == demands
                                 ? has_columns(table, demands, {"from"})
                                 : named && named != equipment && find_heading_row(table, columns_of(*named));
  return has_a_heading ? std::optional(std::pair(*named, standing)) : std::nullopt;
}

/// The tables of a forecast, with at most one plain table before them. None where they are no such series.
std::vector<DemandList> lists_in_series(const std::vector<Claim>& claims) {
  if (claims.front().standing == Standing::our_name) return {};
  std::vector<DemandList> lists;
  for (const auto& [table, standing] : claims) {
    const std::optional<DemandList> list = list_named(*table);
    if (!table->is_hidden && (list || standing == Standing::other_name))
      lists.push_back(list.value_or(DemandList{table}));
  }
  const auto order = [](const DemandList& list) {
    return std::tuple(list.status == ServiceStatus::retired, list.status != ServiceStatus::in_service,
                      list.year, list.status);
  };
  std::ranges::stable_sort(lists, {}, order);
  if (lists.size() < 2 || std::ranges::adjacent_find(lists, {}, order) != lists.end()) return {};
  return lists;
}

void note_series(const std::vector<DemandList>& lists, Findings& findings) {
  constexpr std::array<std::string_view, 3> status_labels = {"planned", "in service", "retired"};
  std::vector<std::string> names;
  for (const DemandList& list : lists) {
    names.push_back(in_quotes(list.table->name));
    if (list.status)
      names.back() += fmt::format(" ({})", status_labels[static_cast<std::size_t>(*list.status)]);
  }
  findings.assume(fmt::format("The demands are read from {}.", list_of(names, 12)));
}

const Table* choose_one(TableKind kind, const std::vector<Claim>& claims, bool is_alone, const Origin& origin,
                        Findings& findings) {
  const auto& [table, standing] = claims.front();
  if (claims.size() > 1 && claims[1].standing == standing) {
    findings.fail(origin, "",
                  fmt::format("both {} and {} could be the {} table. Keep one, or name only one \"{}\"",
                              table->file, claims[1].table->file, table_name(kind), table_name(kind)));
  } else if (table->is_hidden) {
    findings.warn(fmt::format("The sheet {} is hidden, but is read as the {} table.", in_quotes(table->name),
                              table_name(kind)));
  } else if (standing != Standing::our_name && !is_alone) {
    findings.assume(fmt::format("{} is read as the {} table.", in_quotes(table->name), table_name(kind)));
  }
  return table;
}

/// A table that has a column which bears on designs may hold what the others lack, such as the ducts.
void note_unknown_table(const Table& table, Findings& findings) {
  constexpr std::size_t searched_rows = 5;
  const auto has_bearing_heading = [](const Row& row) {
    return row.cells.size() > 1 && std::ranges::any_of(row.cells, [](const Cell& cell) {
             return words_of(cell.text).size() <= 3 && bears_on_design(cell.text);
           });
  };
  const bool bears =
      !only_describes(table.name) &&
      (kind_named(table.name) || bears_on_design(table.name) ||
       std::ranges::any_of(std::span(table.rows).first(std::min(searched_rows, table.rows.size())),
                           has_bearing_heading));
  std::string sentence =
      fmt::format("The {}table {} is not read: it lacks the headings of our tables, such as from and to.",
                  table.is_hidden ? "hidden " : "", in_quotes(table.name));
  bears ? findings.warn(std::move(sentence)) : findings.assume(std::move(sentence));
}

}  // namespace

bool has_columns(const Table& table, TableKind kind, std::initializer_list<std::string_view> names) {
  const std::span<const Column> columns = columns_of(kind);
  const std::optional<int> row = find_heading_row(table, columns);
  return row && std::ranges::all_of(names, [&](std::string_view name) {
           return count_headings(table.rows[*row], {&*std::ranges::find(columns, name, &Column::name), 1}) ==
                  1;
         });
}

ChosenTables choose_tables(const std::vector<Table>& tables, const Origin& origin, Findings& findings) {
  std::map<TableKind, std::vector<Claim>> claims_by_kind;
  for (const Table& table : tables) {
    if (const auto claim = claim_of(table)) {
      claims_by_kind[claim->first].push_back({&table, claim->second});
    } else if (!table.rows.empty()) {
      note_unknown_table(table, findings);
    }
  }
  ChosenTables chosen;
  for (auto& [kind, claims] : claims_by_kind) {
    std::ranges::stable_sort(claims, {}, &Claim::standing);
    std::vector<DemandList> read =
        kind == TableKind::demands ? lists_in_series(claims) : std::vector<DemandList>();
    if (read.empty()) {
      read.push_back({choose_one(kind, claims, tables.size() == 1, origin, findings)});
    } else {
      note_series(read, findings);
    }
    for (const Claim& claim : claims) {
      if (std::ranges::count(read, claim.table, &DemandList::table) > 0) continue;
      findings.warn(
          fmt::format("The {}table {} is not read: it looks like a table of {}, and {} is read as that.",
                      claim.table->is_hidden ? "hidden " : "", in_quotes(claim.table->name), table_name(kind),
                      in_quotes(read.front().table->name)));
    }
    if (kind == TableKind::demands) {
      chosen.demands = std::move(read);
    } else {
      chosen.of_kind[kind] = read.front().table;
    }
  }
  return chosen;
}

}  // namespace lightplan::core
