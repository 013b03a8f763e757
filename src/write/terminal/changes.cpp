#include "write/terminal/changes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "design_file/figures.hpp"
#include "model/services.hpp"
#include "support/text.hpp"
#include "write/exports/labels.hpp"
#include "write/restoration.hpp"
#include "write/schemes.hpp"
#include "write/terminal/table.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

/// A demand, site or link that differs.
struct ListedChange {
  double size = 0;  ///< Gb/s, cost or fibres, to rank it among its kind.
  std::string name;
  std::string text;
  Json record;
};
using ListedChanges = std::vector<ListedChange>;

ListedChanges largest_first(ListedChanges changes) {
  std::ranges::stable_sort(changes, std::greater(), &ListedChange::size);
  return changes;
}

/// With names in place of indices, which differ between designs.
Json compared_path(const ComparedDesign& of, const Path& path) {
  const Network& network = of.design.problem.network;
  const std::string& mode = of.assessment.modes[path.mode].name;
  Json record = {{"links", Json::array()},
                 {"mode", mode.empty() ? Json() : Json(mode)},
                 {"carriers", path.carriers},
                 {"regenerate_at", Json::array()},
                 {"blocks", Json::array()}};
  for (const LinkIndex link : path.links) record["links"].push_back(network.links[link].id);
  for (const Site& site : path.regenerate_at) record["regenerate_at"].push_back(site_name(network, site));
  for (const Block& block : path.blocks) {
    record["blocks"].push_back({{"wavelengths", block.wavelengths},
                                {"fibres", block.fibres},
                                {"first_channels", block.first_channels}});
  }
  return record;
}

bool either_restores(const ComparedDesign& before, const ComparedDesign& after) {
  return before.assessment.restored_demands + after.assessment.restored_demands > 0;
}

Json compared_demand(const ComparedDesign& of, DemandIndex index, bool with_scheme) {
  const Problem& problem = of.design.problem;
  const Demand& demand = problem.network.demands[index];
  Json record = {{"gbps", tidy_figure(gbps_of(demand, problem.equipment))},
                 {"services", Json::array()},
                 {"unavailability_minutes", tidy_figure(of.assessment.demands[index].minutes)},
                 {"paths", Json::array()}};
  for (const Service& service : services_of(demand, problem.equipment))
    record["services"].push_back(service.id);
  for (const Path& path : of.design.plan.demands[index].paths)
    record["paths"].push_back(compared_path(of, path));
  if (with_scheme) {
    record["scheme"] = scheme_label(of.design.plan.demands[index]);
    record["rivals"] = of.assessment.demands[index].rivals;
  }
  return record;
}

/// The ids of `services` that `others` lacks.
std::vector<std::string> services_beyond(const Json& services, const Json& others) {
  const auto known = others.get<std::set<std::string>>();
  auto ids = services.get<std::vector<std::string>>();
  std::erase_if(ids, [&](const std::string& id) { return known.contains(id); });
  return ids;
}

/// Each way in which a demand of both designs differs: its key, and its words.
std::vector<std::pair<std::string, std::string>> demand_differences(const Json& before, const Json& after) {
  std::vector<std::pair<std::string, std::string>> found;
  const auto paths_differ_in = [&](const char* key) {
    return !std::ranges::equal(before["paths"], after["paths"],
                               [&](const Json& one, const Json& other) { return one[key] == other[key]; });
  };
  if (before.contains("scheme") && before["scheme"] != after["scheme"]) {
    found.emplace_back("scheme", fmt::format("{}, not {}", after["scheme"].get<std::string>(),
                                             before["scheme"].get<std::string>()));
  }
  // A new route brings its own mode, regenerators and channels.
  if (paths_differ_in("links")) {
    const auto had = std::ssize(before["paths"]);
    const auto has = std::ssize(after["paths"]);
    found.emplace_back("rerouted",
                       had == has ? "rerouted" : fmt::format("on {}, not {}", count_of(has, "path"), had));
  } else {
    if (paths_differ_in("mode")) found.emplace_back("mode", "another mode");
    if (paths_differ_in("carriers")) found.emplace_back("carriers", "another number of carriers");
    if (paths_differ_in("regenerate_at")) found.emplace_back("regeneration", "other regenerators");
    if (paths_differ_in("blocks")) found.emplace_back("channels", "other channels");
  }
  if (const auto joined = services_beyond(after["services"], before["services"]); !joined.empty())
    found.emplace_back("services-joined", list_of(joined, 3) + " joined");
  if (const auto left = services_beyond(before["services"], after["services"]); !left.empty())
    found.emplace_back("services-left", list_of(left, 3) + " left");
  if (before["gbps"] != after["gbps"]) {
    found.emplace_back("rate", fmt::format("{}, not {}", gbps_text(after["gbps"].get<double>()),
                                           gbps_text(before["gbps"].get<double>())));
  }
  const std::string was_down = short_figure(before["unavailability_minutes"].get<double>());
  const std::string is_down = short_figure(after["unavailability_minutes"].get<double>());
  if (was_down != is_down)
    found.emplace_back("downtime", fmt::format("down {} min/year, not {}", is_down, was_down));
  return found;
}

ListedChanges demand_changes(const ComparedDesign& before, const ComparedDesign& after) {
  std::map<std::tuple<std::string, std::string, std::string>, std::pair<Json, Json>> demands;
  for (const ComparedDesign* of : {&before, &after}) {
    const Network& network = of->design.problem.network;
    for (DemandIndex at = 0; at < std::ssize(network.demands); ++at) {
      const Demand& demand = network.demands[at];
      auto& both = demands[{demand.id, network.nodes[demand.from].name, network.nodes[demand.to].name}];
      (of == &before ? both.first : both.second) = compared_demand(*of, at, either_restores(before, after));
    }
  }
  ListedChanges changes;
  for (const auto& [key, both] : demands) {
    const auto& [id, from, to] = key;
    const auto& [was, is] = both;
    ListedChange change{(is.is_null() ? was : is)["gbps"].get<double>(),
                        fmt::format("{} {}-{}", id, from, to)};
    std::vector<std::string> kinds;
    if (was.is_null() || is.is_null()) {
      kinds = {was.is_null() ? "added" : "gone"};
      change.text = fmt::format("{}, {}", kinds.front(), gbps_text(change.size));
    } else {
      for (const auto& [kind, words] : demand_differences(was, is)) {
        kinds.push_back(kind);
        append_listed(change.text, "; ", words);
      }
    }
    if (kinds.empty()) continue;
    change.record = {{"id", id},         {"from", from},  {"to", to},
                     {"changes", kinds}, {"before", was}, {"after", is}};
    changes.push_back(std::move(change));
  }
  return largest_first(std::move(changes));
}

/// One part at one site, whenever it came.
struct PartCounts {
  double before = 0;
  double after = 0;
  double unit_price = 0;
};
/// By item, transponder and size.
using SiteParts = std::map<std::tuple<Item, std::string, int>, PartCounts>;

std::string part_words(Item item, const std::string& transponder, int size, const Equipment& equipment) {
  if (!transponder.empty()) return transponder + (item == Item::terminal ? " transponder" : " regenerator");
  if (item == Item::mux && !wording_of(equipment).counts_wavelengths) return "ROADM degree";
  const std::string_view name = item == Item::mux   ? "MUX/DMUX"
                                : item == Item::oxc ? "OXC"
                                                    : name_of(item, item_names);
  return size > 0 && equipment.modules.size() > 1 ? fmt::format("{} ({} ch)", name, size) : std::string(name);
}

/// By the site's name, and for a hut its link's id.
using PartsBySite = std::map<std::pair<std::string, std::string>, SiteParts>;

PartsBySite parts_by_site(const ComparedDesign& before, const ComparedDesign& after) {
  PartsBySite sites;
  for (const ComparedDesign* of : {&before, &after}) {
    const auto count = [&](const std::string& name, const std::string& link, const Bill& bill) {
      for (const BillLine& line : bill) {
        if (line.item == Item::hut) continue;
        PartCounts& counts = sites[{name, link}][{line.item, line.transponder, line.size}];
        (of == &before ? counts.before : counts.after) += line.quantity;
        counts.unit_price = line.unit_price;
      }
    };
    const Network& network = of->design.problem.network;
    for (std::size_t node = 0; node < network.nodes.size(); ++node)
      count(network.nodes[node].name, "", of->assessment.nodes[node]);
    for (std::size_t at = 0; at < network.links.size(); ++at) {
      const Link& link = network.links[at];
      for (std::size_t hut = 0; hut < link.huts.size(); ++hut)
        count(link.huts[hut].name, link.id, of->assessment.links[at].huts[hut].bill);
    }
  }
  return sites;
}

PartsBySite spares_by_site(const ComparedDesign& before, const ComparedDesign& after) {
  PartsBySite sites;
  for (const ComparedDesign* of : {&before, &after}) {
    const Network& network = of->design.problem.network;
    for (const SparePool* pool : equipment_pools(of->assessment)) {
      const Site& site = pool->site;
      const Mode& mode = of->assessment.modes[pool->mode];
      const Item item = pooled_item(*pool);
      SiteParts& parts =
          site.is_node() ? sites[{network.nodes[site.node].name, ""}]
                         : sites[{network.links[site.link].huts[site.hut].name, network.links[site.link].id}];
      PartCounts& counts = parts[{item, mode.transponder, 0}];
      (of == &before ? counts.before : counts.after) += pool->size;
      counts.unit_price = item == Item::regenerator ? mode.regenerator_price : mode.terminal_price;
    }
  }
  return sites;
}

ListedChanges site_changes(const ComparedDesign& before, const ComparedDesign& after,
                           PartsBySite (*counted)(const ComparedDesign&, const ComparedDesign&)) {
  ListedChanges changes;
  for (const auto& [site, parts] : counted(before, after)) {
    const auto& [name, link] = site;
    ListedChange change{
        .name = link.empty() || name.starts_with(link + "-") ? name : fmt::format("{} on {}", name, link)};
    Json lines = Json::array();
    for (const auto& [part, counts] : parts) {
      const auto& [item, transponder, size] = part;
      const auto added = std::llround(counts.after - counts.before);
      if (added == 0) continue;
      change.size += std::abs(counts.after - counts.before) * counts.unit_price;
      const Equipment& equipment = (counts.after > 0 ? after : before).design.problem.equipment;
      append_listed(change.text, ", ",
                    fmt::format("{:+} {}", added, part_words(item, transponder, size, equipment)));
      lines.push_back({{"item", name_of(item, item_names)},
                       {"transponder", transponder.empty() ? Json() : Json(transponder)},
                       {"size", size > 0 ? Json(size) : Json()},
                       {"before", std::llround(counts.before)},
                       {"after", std::llround(counts.after)}});
    }
    if (lines.empty()) continue;
    change.record = {{"name", name}, {"link", link.empty() ? Json() : Json(link)}, {"equipment", lines}};
    changes.push_back(std::move(change));
  }
  return largest_first(std::move(changes));
}

ListedChanges link_changes(const ComparedDesign& before, const ComparedDesign& after) {
  struct LinkInBoth {
    std::string name;
    LinkPlan before;
    LinkPlan after;
  };
  std::map<std::string, LinkInBoth> links;
  for (const ComparedDesign* of : {&before, &after}) {
    const Network& network = of->design.problem.network;
    for (std::size_t at = 0; at < network.links.size(); ++at) {
      LinkInBoth& both = links[network.links[at].id];
      both.name = label(network, network.links[at]);
      (of == &before ? both.before : both.after) = of->design.plan.links[at];
    }
  }
  const auto words = [](const LinkPlan& plan) { return plan.fibres.empty() ? "dark" : fibres_label(plan); };
  ListedChanges changes;
  for (const auto& [id, both] : links) {
    if (std::ranges::is_permutation(both.before.fibres, both.after.fibres)) continue;
    changes.push_back(
        {std::abs(static_cast<double>(std::ssize(both.after.fibres) - std::ssize(both.before.fibres))),
         both.name, fmt::format("{}, not {}", words(both.after), words(both.before)),
         Json{{"id", id}, {"fibres_before", both.before.fibres}, {"fibres_after", both.after.fibres}}});
  }
  return largest_first(std::move(changes));
}

std::string changes_section(const ListedChanges& changes, std::string_view noun, std::string_view how) {
  constexpr std::size_t most_shown = 8;
  if (changes.empty()) return "";
  TextRows rows;
  for (std::size_t at = 0; at < std::min(changes.size(), most_shown); ++at)
    rows.push_back({changes[at].name, changes[at].text});
  std::string text =
      fmt::format("{} {}\n{}", count_of(std::ssize(changes), noun), how, aligned_rows(rows, "l"));
  if (changes.size() > most_shown)
    text += fmt::format("  and {} more; --json lists all\n",
                        with_thousands(static_cast<double>(changes.size() - most_shown)));
  return text;
}

Json change_records(ListedChanges changes) {
  Json all = Json::array();
  for (ListedChange& change : changes) all.push_back(std::move(change.record));
  return all;
}

}  // namespace

std::string changes_text(const ComparedDesign& before, const ComparedDesign& after) {
  const std::string sections =
      changes_section(demand_changes(before, after), "demand", "changed") +
      changes_section(site_changes(before, after, parts_by_site), "site", "with other equipment") +
      changes_section(site_changes(before, after, spares_by_site), "site", "with other pools") +
      changes_section(link_changes(before, after), "link", "with other fibres");
  return fmt::format("\nFrom {} to {}\n{}", before.file, after.file,
                     sections.empty() ? "No demand, site or link changed.\n" : sections);
}

Json changes_json(const ComparedDesign& before, const ComparedDesign& after) {
  Json changes = {{"from", before.file},
                  {"to", after.file},
                  {"demands", change_records(demand_changes(before, after))},
                  {"sites", change_records(site_changes(before, after, parts_by_site))},
                  {"links", change_records(link_changes(before, after))}};
  if (either_restores(before, after))
    changes["pools"] = change_records(site_changes(before, after, spares_by_site));
  return changes;
}

}  // namespace lightplan::core
