#include "write/terminal/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <optional>
#include <utility>
#include <vector>

#include "design_file/figures.hpp"
#include "design_file/records.hpp"
#include "read/equipment/placeholders.hpp"
#include "support/text.hpp"
#include "write/margins.hpp"
#include "write/order.hpp"
#include "write/restoration.hpp"
#include "write/risk_groups.hpp"
#include "write/schemes.hpp"
#include "write/terminal/growth.hpp"
#include "write/terminal/protection.hpp"
#include "write/terminal/table.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

constexpr int worst_demands_shown = 3;
constexpr int shortfalls_shown = 5;
constexpr int findings_shown = 20;

std::vector<DemandIndex> worst_demands(const Assessment& assessment) {
  std::vector<DemandIndex> served;
  for (DemandIndex demand = 0; demand < std::ssize(assessment.demands); ++demand) {
    if (!assessment.demands[demand].paths.empty()) served.push_back(demand);
  }
  std::ranges::stable_sort(served, std::greater(),
                           [&](DemandIndex demand) { return assessment.demands[demand].minutes; });
  served.resize(std::min<std::size_t>(served.size(), worst_demands_shown));
  return served;
}

std::vector<std::string> lit_leases(const Design& design) {
  const Network& network = design.problem.network;
  std::vector<std::string> ids;
  for (std::size_t link = 0; link < network.links.size(); ++link) {
    if (network.links[link].leased && !design.plan.links[link].fibres.empty())
      ids.push_back(network.links[link].id);
  }
  return ids;
}

std::string summary_heading(const Design& design, const Assessment& assessment) {
  const Network& network = design.problem.network;
  const Equipment& equipment = design.problem.equipment;
  return fmt::format(
      "{}{} design with {}, {} method, {}\n{}, {} of {} lit with {}, {} of {}\n",
      network.name.empty() ? "" : network.name + ": ",
      name_of(design.settings.architecture, architecture_names), wording_of(equipment).equipment,
      name_of(design.settings.method, method_names),
      design.settings.has_channel_plan() ? "with a channel plan" : "aggregate count (no channel plan)",
      count_of(std::ssize(network.nodes), "node"), with_thousands(assessment.lit_links),
      count_of(std::ssize(network.links), "link"), count_of(assessment.lit_fibres, "fibre pair"),
      count_of(std::ssize(network.demands), "demand"), amount_text(traffic_of(design.problem), equipment));
}

std::string equipment_table(const Assessment& assessment, const Equipment& equipment) {
  TextRows rows = {{"", "count", "cost", "share"}};
  const auto add = [&](const char* indent, const OrderTotal& total) {
    rows.push_back({indent + total.name, with_thousands(total.quantity), with_thousands(total.cost),
                    fmt::format("{:.0f}%", total.cost > 0 ? 100 * total.cost / assessment.new_cost : 0)});
  };
  const std::vector<OrderLine> order = to_buy(order_of_network(assessment, equipment));
  if (order.empty()) return "";
  for (const OrderTotal& item : totals_by_item(order)) {
    if (item.cost == 0 && item.item > Item::mux) continue;
    add("", item);
    if (item.item == Item::amplifier && !wording_of(equipment).amplifiers_differ) continue;
    for (const OrderTotal& type : totals_by_type(order, item.item)) add("  ", type);
  }
  double regenerators = 0;
  for (const BillLine& line : assessment.bill)
    regenerators += line.item == Item::regenerator && line.stage.is_new ? line.quantity : 0;
  if (equipment.transponders.empty() || regenerators == 0) return aligned_rows(rows, "lr");
  return aligned_rows(rows, "lr") +
         fmt::format("{} of the transponders regenerate signals on the way, back to back in pairs.\n",
                     with_thousands(2 * regenerators));
}

std::string summary_cost(const Design& design, const Assessment& assessment) {
  const Equipment& equipment = design.problem.equipment;
  const bool some_stands = has_installed(design.problem.network);
  std::string text = (some_stands ? "\nTo buy " : "\nCost ") + money_text(assessment.new_cost, equipment);
  if (const std::optional<double> gap = proven_gap(design, assessment)) {
    text += fmt::format(", at most {} above the optimum", gap_text(*gap));
    if (shows_schemes(design)) text += fmt::format("\n{}", loose_bound_notice);
  }
  text += "\n" + equipment_table(assessment, equipment);
  if (some_stands) {
    text += fmt::format("Installed already {}, and in all {}\n",
                        money_text(assessment.total_cost - assessment.new_cost, equipment),
                        money_text(assessment.total_cost, equipment));
  }
  if (const auto doubt = assumed_huts_notice(design, assessment)) text += *doubt + "\n";
  if (assessment.leased_links == 0) return text;
  return text + fmt::format("{} leased, for {} of the cost: {}\n", count_of(assessment.leased_links, "link"),
                            money_text(assessment.leased_cost, equipment), list_of(lit_leases(design), 4));
}

std::string summary_margins(const Problem& problem, const Assessment& assessment) {
  const std::optional<MarginCensus> margins = margin_census(assessment, problem.equipment);
  if (!margins) return "";
  const double kept_db = problem.equipment.margin_db;
  if (shown_margin_db(margins->least_db) < kept_db - 0.01) {
    return fmt::format("\nSome installed paths are short of margin, {} the most. The audit has them.\n",
                       label(problem.network, problem.network.demands[margins->least_on]));
  }
  std::string least =
      fmt::format("\nLeast noise margin {:.2f} dB, on {}\n", shown_margin_db(margins->least_db),
                  label(problem.network, problem.network.demands[margins->least_on]));
  const std::string thin = fmt::format("{} of {} {} under {:g} dB", with_thousands(margins->thin_paths),
                                       count_of(assessment.paths, "path"),
                                       margins->thin_paths == 1 ? "has" : "have", thin_margin_db);
  if (kept_db > 0) {
    return least +
           fmt::format(
               "  Every path keeps {:g} dB for ageing and repairs (reach.margin_db); {} beyond that.\n",
               kept_db, thin);
  }
  if (margins->thin_paths == 0) return least;
  return least + fmt::format(
                     "  {} left for ageing and repairs{}.\n"
                     "  To keep 2 dB on every path, set reach.margin_db = 2 in the equipment file.\n",
                     thin,
                     margins->spent_paths > 0
                         ? fmt::format(" ({} with none at all)", with_thousands(margins->spent_paths))
                         : "");
}

Json margins_json(const Problem& problem, const Assessment& assessment) {
  const std::optional<MarginCensus> margins = margin_census(assessment, problem.equipment);
  if (!margins) return nullptr;
  return {{"least_db", shown_margin_db(margins->least_db)},
          {"least_on", problem.network.demands[margins->least_on].id},
          {"kept_db", problem.equipment.margin_db},
          {"thin_db", thin_margin_db},
          {"thin_paths", margins->thin_paths},
          {"spent_paths", margins->spent_paths}};
}

Json transponders_json(const Assessment& assessment, const Equipment& equipment) {
  Json all = Json::array();
  for (const OrderTotal& type : totals_by_type(order_of_network(assessment, equipment), Item::terminal)) {
    all.push_back({{"name", type.name},
                   {"part_number", part_number_of(type.name, equipment)},
                   {"quantity", std::llround(type.quantity)},
                   {"cost", tidy_cost(type.cost)}});
  }
  return all;
}

Json assumed_huts_json(const Design& design, const Assessment& assessment) {
  const InAssumedHuts held = in_assumed_huts(design, assessment);
  return {{"huts", held.huts},
          {"amplifiers", std::llround(held.amplifiers)},
          {"regenerators", std::llround(held.regenerators)},
          {"cost", tidy_cost(held.cost)}};
}

std::string summary_service(const Design& design, const Assessment& assessment) {
  const Network& network = design.problem.network;
  std::string text =
      fmt::format("\n{} of {} fully protected, on {}", with_thousands(assessment.protected_demands),
                  count_of(std::ssize(network.demands), "demand"), count_of(assessment.paths, "path"));
  if (assessment.added_paths > 0)
    text += fmt::format(" ({} added for the target)", with_thousands(assessment.added_paths));
  if (assessment.protected_demands > 0) text += "\n  That rests on " + protection_basis_text(network) + ".";
  if (const std::string by_choice = unprotected_by_choice_text(design); !by_choice.empty())
    text += "\n  " + by_choice + ".";
  const auto with_target = std::ranges::count_if(
      network.demands, [&](const Demand& demand) { return design.settings.target_of(demand).has_value(); });
  if (with_target > 0) {
    text += fmt::format("\n{} of {} on target",
                        with_thousands(static_cast<double>(with_target - assessment.demands_over_target)),
                        count_of(with_target, "demand"));
    if (with_target < std::ssize(network.demands)) text += "; the others have none";
  }
  TextRows rows;
  for (const DemandIndex index : worst_demands(assessment)) {
    const DemandAssessment& demand = assessment.demands[index];
    const std::optional<double> target = design.settings.target_of(network.demands[index]);
    rows.push_back(
        {label(network, network.demands[index]), short_figure(demand.minutes) + " min/year",
         percent_text(demand.minutes) + " available",
         demand.parts.restores ? scheme_label(design.plan.demands[index])
                               : count_of(std::ssize(demand.paths), "path"),
         target ? fmt::format("{} target {:g}", demand.meets_target ? "within" : "OVER", *target) : ""});
  }
  return text + (rows.empty() ? "\n" : "\nMost downtime\n" + aligned_rows(rows, "lrrl"));
}

}  // namespace

std::string gap_text(double gap) {
  return fmt::format("{:.1f}%", std::max(0.0, std::ceil(gap * 1000 - 1e-9)) / 10);
}

std::string shortfalls_text(const Design& design, int most) {
  std::vector<std::pair<const Shortfall*, DemandIndex>> all;
  int demands = 0;
  for (DemandIndex demand = 0; demand < std::ssize(design.plan.demands); ++demand) {
    // Those that stand are in the audit.
    if (design.problem.network.demands[demand].installed) continue;
    const std::vector<Shortfall>& shortfalls = design.plan.demands[demand].shortfalls;
    for (const Shortfall& shortfall : shortfalls) all.emplace_back(&shortfall, demand);
    demands += shortfalls.empty() ? 0 : 1;
  }
  if (all.empty()) return "";
  std::ranges::stable_sort(all, {}, [](const auto& entry) { return entry.first->kind; });
  std::string text =
      fmt::format("\n{} {} short\n", count_of(demands, "demand"), demands == 1 ? "falls" : "fall");
  for (int at = 0; at < std::min<std::int64_t>(std::ssize(all), most); ++at) {
    const auto& [shortfall, index] = all[at];
    const Demand& demand = design.problem.network.demands[index];
    text +=
        fmt::format("  {}{}{}\n", shortfall->cause, shortfall->remedy.empty() ? "" : " ", shortfall->remedy);
    if (const std::string note = services_note(demand); !note.empty()) text += "    It " + note + ".\n";
  }
  if (std::ssize(all) > most) {
    text += fmt::format("  ... and {}. `lightplan verify` lists them all.\n",
                        count_of(std::ssize(all) - most, "more shortfall"));
  }
  return text;
}

Json shortfalls_json(const Design& design) {
  Json all = Json::array();
  for (std::size_t demand = 0; demand < design.plan.demands.size(); ++demand) {
    for (const Shortfall& shortfall : design.plan.demands[demand].shortfalls) {
      const Demand& given = design.problem.network.demands[demand];
      all.push_back({{"demand", given.id}});
      all.back().update(shortfall_json(shortfall));
      all.back()["services"] = services_json(services_of(given, design.problem.equipment));
    }
  }
  return all;
}

std::string summary_text(const Design& design, const Assessment& assessment) {
  const std::optional<std::string> notice = default_prices_notice(design.problem.equipment);
  std::string text = (notice ? *notice + "\n\n" : "") + summary_heading(design, assessment) +
                     summary_cost(design, assessment) + years_text(design, assessment) +
                     summary_service(design, assessment) + protection_text(design, assessment) +
                     summary_margins(design.problem, assessment);
  if (!design.problem.assumptions.empty()) text += "\nAssumed\n";
  for (const std::string& assumption : design.problem.assumptions) text += "  " + assumption + "\n";
  return text + audit_text(design, assessment, findings_shown) + shortfalls_text(design, shortfalls_shown);
}

Json summary_json(const Design& design, const Assessment& assessment) {
  const Network& network = design.problem.network;
  const Equipment& equipment = design.problem.equipment;
  const Traffic traffic = traffic_of(design.problem);
  const double end_amplifiers = end_amplifier_count(assessment);
  Json worst = Json::array();
  for (const DemandIndex index : worst_demands(assessment)) {
    Json& demand = worst.emplace_back(demand_traffic_json(design.problem, index));
    demand["unavailability_minutes"] = tidy_figure(assessment.demands[index].minutes);
    demand["availability_percent"] = availability_percent(assessment.demands[index].minutes);
    demand["meets_target"] = assessment.demands[index].meets_target;
  }
  Json summary = {{"name", network.name},
                  {"catalogue", name_of(equipment.catalogue, catalogue_names)},
                  {"currency", equipment.currency},
                  {"default_prices", parts_at_default_prices(equipment)},
                  {"architecture", name_of(design.settings.architecture, architecture_names)},
                  {"method", name_of(design.settings.method, method_names)},
                  {"target_minutes", optional_json(design.settings.target_minutes)},
                  {"as_built", design.settings.has_channel_plan()},
                  {"cost", versioned_cost_json(design, assessment)},
                  {"counts", counts_json(design, assessment)},
                  {"services", traffic.services},
                  {"gbps", tidy_figure(traffic.gbps)},
                  {"transponders", transponders_json(assessment, equipment)},
                  {"end_amplifiers", std::llround(end_amplifiers)},
                  {"line_amplifiers", std::llround(assessment.quantity[Item::amplifier] - end_amplifiers)},
                  {"margins", margins_json(design.problem, assessment)},
                  {"worst_minutes", tidy_figure(assessment.worst_minutes)},
                  {"worst_availability_percent",
                   assessment.paths > 0 ? Json(availability_percent(assessment.worst_minutes)) : Json()},
                  {"worst_demands", worst},
                  {"protection_rests_on", protection_basis_json(network)},
                  {"assumed_risk_groups", assumed_risk_groups_json(network)},
                  {"leased_links", lit_leases(design)},
                  {"shortfalls", shortfalls_json(design)},
                  {"findings", findings_json(network, assessment.findings)},
                  {"years", years_json(design, assessment)},
                  {"assumed_huts", assumed_huts_json(design, assessment)},
                  {"assumptions", design.problem.assumptions},
                  {"warnings", design.warnings}};
  summary.update(protection_json(design, assessment));
  return summary;
}

}  // namespace lightplan::core
