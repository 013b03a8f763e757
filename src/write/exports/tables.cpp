#include "write/exports/tables.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/stages.hpp"
#include "optics/reach_rule.hpp"
#include "read/assembly/huts.hpp"
#include "read/equipment/equipment.hpp"
#include "read/equipment/write_back.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/diagnostics.hpp"
#include "support/files.hpp"
#include "write/exports/labels.hpp"
#include "write/workbook/workbook.hpp"

namespace lightplan::core {
namespace {

/// A spreadsheet keeps 15 digits of a number, so one that needs more goes in as text.
SheetCell exact_cell(std::optional<double> value, bool for_workbook) {
  if (!value) return {};
  if (!for_workbook || plain_number(fmt::format("{:.15g}", *value)) == value) return *value;
  return fmt::format("{}", *value);
}

SheetCell text_or_blank(const std::string& text) { return text.empty() ? SheetCell() : SheetCell(text); }

SheetCell mark_cell(bool marked) { return marked ? SheetCell("yes") : SheetCell(); }

template <typename Name>
SheetCell list_cell(const std::vector<int>& items, const Name& name_of_item) {
  std::string text;
  for (const int item : items) text.append(text.empty() ? "" : "|").append(name_of_item(item));
  return text_or_blank(text);
}

SheetCell numbers_cell(const std::vector<int>& numbers, int offset = 0) {
  return list_cell(numbers, [&](int number) { return std::to_string(number + offset); });
}

/// `1-4|9`
SheetCell ranges_cell(const std::vector<int>& rising) {
  std::string text;
  for (auto first = rising.begin(); first != rising.end();) {
    auto last = first;
    while (last + 1 != rising.end() && last[1] == *last + 1) ++last;
    text += fmt::format("{}{}{}", text.empty() ? "" : "|", *first,
                        last == first ? "" : fmt::format("-{}", *last));
    first = last + 1;
  }
  return text_or_blank(text);
}

/// The sheet without those of its columns from `first` on that no row fills.
Sheet without_blank_columns(const Sheet& sheet, std::string_view first) {
  std::vector<char> is_kept(sheet.columns.size());
  std::fill_n(is_kept.begin(),
              std::ranges::find(sheet.columns, first, &SheetColumn::heading) - sheet.columns.begin(), 1);
  sheet.rows([&](const SheetRow& row) {
    for (std::size_t at = 0; at < row.size(); ++at)
      is_kept[at] |= std::holds_alternative<std::monostate>(row[at]) ? 0 : 1;
  });
  const auto kept_of = [is_kept](auto items) {
    decltype(items) kept;
    for (std::size_t at = 0; at < items.size(); ++at) {
      if (is_kept[at] != 0) kept.push_back(std::move(items[at]));
    }
    return kept;
  };
  return {sheet.name, kept_of(sheet.columns), [rows = sheet.rows, kept_of](const RowSink& add) {
            rows([&](const SheetRow& row) { add(kept_of(row)); });
          }};
}

std::vector<SheetColumn> headed_columns(std::string_view headings) {
  std::vector<SheetColumn> columns;
  for (const std::string& heading : split_list(headings, " ")) {
    columns.push_back({heading, std::max(16.0, static_cast<double>(heading.size()) + 4)});
  }
  return columns;
}

/// Huts that reading would assume again are left out, so that they follow when the user changes a length.
std::vector<const Link*> links_with_listed_huts(const Problem& problem) {
  const std::vector<Link>& links = problem.network.links;
  std::vector<const Link*> listed;
  if (std::ranges::all_of(links, [&](const Link& link) {
        return link.lit_fibres.empty() && link.huts == huts_assumed_for(link, problem.equipment, false);
      }))
    return listed;
  const bool any_real = std::ranges::any_of(
      links, [](const Link& link) { return !std::ranges::all_of(link.huts, &Hut::assumed); });
  for (const Link& link : links) {
    if (!any_real || !link.lit_fibres.empty() || link.huts != huts_assumed_for(link, problem.equipment, true))
      listed.push_back(&link);
  }
  return listed;
}

/// Its sheets refer to it and to the problem.
struct InputSheets {
  const Network& network;
  const Equipment& equipment;
  bool for_workbook = false;

  [[nodiscard]] SheetCell number(std::optional<double> value) const {
    return exact_cell(value, for_workbook);
  }
  [[nodiscard]] SheetCell latitude(const std::optional<Place>& place) const {
    return place ? number(place->latitude) : SheetCell();
  }
  [[nodiscard]] SheetCell longitude(const std::optional<Place>& place) const {
    return place ? number(place->longitude) : SheetCell();
  }
  [[nodiscard]] const std::string& name(NodeIndex node) const { return network.nodes[node].name; }
  [[nodiscard]] SheetCell regenerators(const Hut& hut) const {
    if (hut.can_regenerate == huts_regenerate_by_default(equipment)) return {};
    return hut.can_regenerate ? "yes" : "no";
  }

  /// The last cell is always filled, so that no name can pass for a comment or for a row of totals.
  [[nodiscard]] Sheet nodes() const {
    return {"nodes", headed_columns("name latitude longitude place_estimated"), [this](const RowSink& add) {
              for (const Node& node : network.nodes)
                add({node.name, latitude(node.place), longitude(node.place),
                     node.place_estimated ? "yes" : "no"});
            }};
  }

  [[nodiscard]] Sheet links(bool lists_huts) const {
    const bool gives_pmd = std::ranges::any_of(
        network.links, [&](const Link& link) { return link.pmd != equipment.default_pmd; });
    return {"links",
            headed_columns("id from to km pmd srlg max_fibres ownership lease_cost cuts_per_1000_km_year "
                           "repair_hours km_estimated loss_db fibre_type assume_huts lit_fibres "
                           "lit_fibre_sizes reserved_channels cable diverse_from"),
            [this, gives_pmd, lists_huts](const RowSink& add) {
              for (const Link& link : network.links) {
                const bool has_no_huts =
                    link.huts.empty() && !huts_assumed_for(link, equipment, lists_huts).empty();
                const bool is_lit = !link.lit_fibres.empty();
                add({link.id,
                     name(link.from),
                     name(link.to),
                     number(link.km),
                     gives_pmd ? number(link.pmd) : SheetCell(),
                     text_or_blank(stated_risks_label(network, link)),
                     number(link.max_fibres),
                     link.leased ? "leased" : "owned",
                     link.leased ? number(link.lease_cost) : SheetCell(),
                     number(link.cuts_per_1000_km_year),
                     number(link.repair_hours),
                     mark_cell(link.km_estimated),
                     number(link.loss_db),
                     text_or_blank(link.fibre_type),
                     has_no_huts ? SheetCell("no") : SheetCell(),
                     is_lit ? number(std::ssize(link.lit_fibres)) : SheetCell(),
                     equipment.modules.size() > 1 ? numbers_cell(link.lit_fibres) : SheetCell(),
                     ranges_cell(link.reserved_channels),
                     text_or_blank(link.cable),
                     text_or_blank(fmt::format("{}", fmt::join(link.diverse_from, "|")))});
              }
            }};
  }

  [[nodiscard]] Sheet huts(std::vector<const Link*> listed) const {
    return {"huts",
            headed_columns(
                "link name km latitude longitude pmd regenerators assumed loss_db fibre_type amplified"),
            [this, listed = std::move(listed)](const RowSink& add) {
              for (const Link* link : listed) {
                for (const Hut& hut : link->huts) {
                  add({link->id, hut.name, number(hut.km), latitude(hut.place), longitude(hut.place),
                       number(hut.pmd), regenerators(hut), mark_cell(hut.assumed), number(hut.loss_db),
                       text_or_blank(hut.fibre_type),
                       link->lit_fibres.empty() ? SheetCell()
                       : hut.amplified          ? SheetCell("yes")
                                                : SheetCell("no")});
                }
              }
            }};
  }

  /// A row for each service. With the coherent catalogue its rate alone counts.
  [[nodiscard]] Sheet demands() const {
    const bool has_rates =
        std::ranges::any_of(network.demands, [](const Demand& demand) { return !demand.services.empty(); });
    return {"demands",
            headed_columns(fmt::format("id from to wavelengths {} paths target_minutes avoid_nodes "
                                       "avoid_links max_latency_ms via year status carried_by protection",
                                       has_rates ? "gbps" : "")),
            [this, has_rates](const RowSink& add) {
              for (const Demand& demand : network.demands) {
                const auto add_row = [&](const std::string& id, std::optional<double> gbps) {
                  const bool rate_alone = gbps && equipment.catalogue == CatalogueKind::coherent;
                  std::vector<SheetCell> row = {id, name(demand.from), name(demand.to),
                                                rate_alone ? SheetCell() : number(demand.wavelengths)};
                  if (has_rates) row.push_back(number(gbps));
                  row.insert(
                      row.end(),
                      {demand.protection ? SheetCell() : number(demand.paths), number(demand.target_minutes),
                       list_cell(demand.avoid_nodes, [&](NodeIndex node) { return name(node); }),
                       list_cell(demand.avoid_links, [&](LinkIndex link) { return network.links[link].id; }),
                       number(demand.max_latency_ms),
                       list_cell(demand.via, [&](NodeIndex node) { return name(node); }), number(demand.year),
                       demand.installed ? SheetCell("in service") : SheetCell(),
                       demand.installed ? SheetCell(demand.id) : SheetCell(),
                       demand.protection ? SheetCell(std::string(name_of(*demand.protection, scheme_names)))
                                         : SheetCell()});
                  add(row);
                };
                if (demand.services.empty()) add_row(demand.id, std::nullopt);
                for (const Service& service : demand.services) add_row(service.id, service.gbps);
              }
            }};
  }

  [[nodiscard]] SheetCell sites_cell(const std::optional<std::vector<Site>>& sites) const {
    if (!sites) return {};
    std::vector<std::string> names;
    for (const Site& site : *sites)
      names.push_back(site.is_node()
                          ? name(site.node)
                          : network.links[site.link].id + ":" + network.links[site.link].huts[site.hut].name);
    return names.empty() ? "none" : fmt::format("{}", fmt::join(names, "|"));
  }

  /// A row for each block of a path that stands.
  [[nodiscard]] Sheet paths() const {
    // Without a role, a demand's protection would decide whether its last path restores.
    const bool has_roles = std::ranges::any_of(network.demands, [](const Demand& demand) {
      return !demand.known_paths.empty() &&
             (demand.known_paths.back().restores || restores(demand.protection.value_or(Scheme::none)));
    });
    return {"paths",
            headed_columns(fmt::format(
                "demand path route mode regenerate_at carriers fibres first_channels frequency_thz {}",
                has_roles ? "role" : "")),
            [this, has_roles](const RowSink& add) {
              for (const Demand& demand : network.demands) {
                for (int at = 0; const KnownPath& path : demand.known_paths) {
                  SheetRow row = {
                      demand.id,
                      number(++at),
                      list_cell(path.links, [&](LinkIndex link) { return network.links[link].id; }),
                      path.mode && !equipment.modes.empty() ? SheetCell(equipment.modes[*path.mode].name)
                                                            : SheetCell(),
                      sites_cell(path.regenerate_at),
                      number(path.carriers),
                      {},
                      {},
                      text_or_blank(fmt::format("{}", fmt::join(path.frequency_thz, "|")))};
                  const auto add_with_role = [&] {
                    if (has_roles) {
                      row.resize(9);
                      row.emplace_back(path.restores ? "restoration" : at == 1 ? "working" : "protection");
                    }
                    add(row);
                  };
                  if (path.blocks.empty()) add_with_role();
                  for (const Block& block : path.blocks) {
                    row.resize(5);
                    row.insert(row.end(), {number(block.wavelengths), numbers_cell(block.fibres, 1),
                                           numbers_cell(block.first_channels)});
                    add_with_role();
                  }
                }
              }
            }};
  }

  /// Those that every input has. What only a network that stands needs is left out of the others'.
  [[nodiscard]] std::vector<Sheet> tables(std::vector<const Link*> listed) const {
    const bool lists_huts = std::ranges::any_of(listed, [](const Link* link) { return !link->huts.empty(); });
    return {nodes(), without_blank_columns(links(lists_huts), "assume_huts"),
            without_blank_columns(huts(std::move(listed)), "amplified"),
            without_blank_columns(demands(), "via")};
  }

  [[nodiscard]] Sheet routes() const {
    return {"routes", headed_columns("link latitude longitude"), [this](const RowSink& add) {
              for (const Link& link : network.links) {
                for (const Place& place : link.route) add({link.id, latitude(place), longitude(place)});
              }
            }};
  }
};

Sheet equipment_input_sheet(const Equipment& equipment) {
  return {"equipment", {{"setting", 36}, {"value"}, {"meaning", 100}}, [&equipment](const RowSink& add) {
            const auto cell_of = [](const Json& value) {
              return value.is_string() ? text_or_blank(value.get<std::string>())
                                       : exact_cell(value.get<double>(), true);
            };
            for (const Setting& setting : settings_of(equipment)) {
              const Json& value = setting.value;
              SheetCell meaning = std::string(setting.meaning);
              if (!value.is_array()) add({setting.path, cell_of(value), meaning});
              for (std::size_t at = 0; value.is_array() && at < value.size(); ++at) {
                for (const auto& [key, part] : value[at].items()) {
                  add({fmt::format("{}[{}].{}", setting.path, at, key), cell_of(part), meaning});
                  meaning = {};
                }
              }
            }
          }};
}

/// Plain ASCII needs no byte-order mark, and scripts trip over one.
std::string input_csv(const Sheet& sheet) {
  std::string csv = csv_text(sheet);
  if (std::all_of(csv.begin() + 3, csv.end(), [](char byte) { return (byte & 0x80) == 0; })) csv.erase(0, 3);
  return csv;
}

/// Whether the path names a workbook. Other spreadsheet endings are refused, not taken for a folder's name.
bool names_a_workbook(const std::filesystem::path& out) {
  const std::string ending = folded(out.extension().string());
  if (out.empty() || ending == ".xls" || ending == ".ods" || ending == ".json") {
    throw InputError(fmt::format("Tables are written as CSV or as .xlsx, so {} cannot be {}.",
                                 naming_options("--out"), in_quotes(out.string())));
  }
  return ending == ".xlsx";
}

}  // namespace

std::vector<std::filesystem::path> write_tables(const Problem& problem, const std::filesystem::path& out) {
  require_writable_tables(out);
  const InputSheets input{problem.network, problem.equipment, names_a_workbook(out)};
  std::vector<Sheet> sheets = input.tables(links_with_listed_huts(problem));
  std::size_t route_points = 0;
  for (const Link& link : problem.network.links) route_points += link.route.size();
  std::error_code ignored;
  // An earlier network's routes and paths must not stay beside this one's links.
  if (route_points > 0 || std::filesystem::exists(out / "routes.csv", ignored))
    sheets.push_back(input.routes());
  const bool has_paths = std::ranges::any_of(
      problem.network.demands, [](const Demand& demand) { return !demand.known_paths.empty(); });
  if (has_paths || std::filesystem::exists(out / "paths.csv", ignored)) sheets.push_back(input.paths());
  if (input.for_workbook) {
    if (route_points > most_sheet_rows)
      throw InputError(
          naming_options("The routes have more points than a sheet has rows, so --out must be a folder."));
    sheets.push_back(equipment_input_sheet(problem.equipment));
    write_file(out, workbook_bytes(sheets));
    return {out};
  }
  std::vector<std::filesystem::path> files;
  for (const Sheet& sheet : sheets)
    write_file(files.emplace_back(out / (sheet.name + ".csv")), input_csv(sheet));
  write_file(files.emplace_back(out / "equipment.toml"), equipment_toml(problem.equipment));
  return files;
}

void for_each_input_sheet(const Problem& problem, const std::function<void(const Sheet&)>& take) {
  const InputSheets input{problem.network, problem.equipment};
  for (const Sheet& sheet : input.tables(links_with_listed_huts(problem))) take(sheet);
  for (const Sheet& sheet : {input.routes(), input.paths(), equipment_input_sheet(problem.equipment)})
    take(sheet);
}

void require_writable_tables(const std::filesystem::path& out) {
  if (folded(out.extension().string()) == ".csv") {
    throw InputError(naming_options(
        "A network is several tables, so --out must be a folder, or a name that ends in .xlsx."));
  }
  if (names_a_workbook(out)) return require_writable_file(out);
  require_writable_folder(out, {"nodes.csv", "links.csv", "huts.csv", "demands.csv", "routes.csv",
                                "paths.csv", "equipment.toml"});
}

void write_demand_table(const Problem& problem, const std::filesystem::path& file) {
  const InputSheets input{problem.network, problem.equipment, names_a_workbook(file)};
  const Sheet demands = without_blank_columns(input.demands(), "via");
  write_file(file, input.for_workbook ? workbook_bytes({demands}) : input_csv(demands));
}

}  // namespace lightplan::core
