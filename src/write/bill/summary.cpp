#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "design_file/figures.hpp"
#include "support/version.hpp"
#include "write/bill/sheets.hpp"
#include "write/margins.hpp"
#include "write/order.hpp"
#include "write/restoration.hpp"
#include "write/schemes.hpp"
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

/// They are formulas over the bill by item, so they follow a price that the buyer changes there.
void add_cost_rows(const Design& design, const Assessment& assessment, const std::vector<OrderLine>& order,
                   const RowSink& add) {
  const std::string& currency = design.problem.equipment.currency;
  const bool stands = has_installed(design.problem.network);
  const auto column = [&](char letter) {
    return fmt::format("'Bill by item'!{0}2:{0}{1}", letter, std::max<std::size_t>(order.size(), 1) + 1);
  };
  const auto cost_where = [&](char letter, std::string_view text, double cost) {
    return CellFormula{fmt::format("SUMIF({},\"{}\",{})", column(letter), text, column('G')),
                       tidy_cost(cost)};
  };
  add({stands ? "To buy" : "Total cost",
       CellFormula{"SUM(" + column('G') + ")", tidy_cost(assessment.new_cost)},
       currency.empty() ? "in the currency of the prices" : currency});
  for (const OrderTotal& item : totals_by_item(order))
    add({(stands ? "To buy: " : "Cost: ") + item.name, cost_where('A', item.name, item.cost), currency});
  double leased_cost = 0;
  for (const OrderLine& line : order) leased_cost += line.bought.leased ? line.bought.cost() : 0;
  add({"Leased cost", cost_where('C', "leased", leased_cost),
       stands ? "part of what is to buy" : "part of the total"});
  if (!stands) return;
  const double installed_cost = tidy_cost(assessment.total_cost - assessment.new_cost);
  add({"Installed", installed_cost,
       "at the same prices. It is not to be ordered, and is on no sheet named Bill"});
  add({"Total cost",
       CellFormula{fmt::format("SUM({})+{}", column('G'), installed_cost), tidy_cost(assessment.total_cost)},
       "what is to buy and what is installed, together"});
}

/// These keep the prices that the design was made with.
void add_worth_rows(const Design& design, const Assessment& assessment, const RowSink& add) {
  if (!assessment.cost_by_year.empty()) {
    add({"Present value", tidy_cost(assessment.present_value),
         fmt::format("of what is to buy, in {} at {:g}% a year, at the prices that the design was made with",
                     assessment.cost_by_year.front().year, 100 * design.settings.discount)});
  }
  if (const std::optional<double> gap = proven_gap(design, assessment)) {
    add({"Lower bound", tidy_cost(*design.lower_bound),
         fmt::format("on {}, at the prices that the design was made with",
                     has_installed(design.problem.network) ? "what is to buy" : "the cost")});
    add({"Proven gap", std::ceil(*gap * 1000 - 1e-9) / 10 + 0.0,
         shows_schemes(design) ? fmt::format("% above the optimum, at most. {}", loose_bound_notice)
                               : "% above the optimum, at most"});
  }
}

/// `suffix` says which part of the network `order` is.
void add_part_rows(const Equipment& equipment, const std::vector<OrderLine>& order, double end_amplifiers,
                   const std::string& suffix, const RowSink& add) {
  ByItem quantity;
  for (const OrderLine& line : order) quantity[line.bought.item] += line.bought.quantity;
  for (const OrderTotal& type : totals_by_type(order, Item::terminal))
    add({"Transponders" + suffix + ": " + type.name, type.quantity});
  add({"End amplifiers" + suffix, end_amplifiers, "where a fibre pair ends or is opened"});
  add({"Line amplifiers" + suffix, quantity[Item::amplifier] - end_amplifiers, "in huts"});
  add({std::string(wording_of(equipment).muxes) + suffix, quantity[Item::mux]});
}

void add_equipment_rows(const Design& design, const Assessment& assessment,
                        const std::vector<OrderLine>& order, const RowSink& add) {
  const Network& network = design.problem.network;
  const Equipment& equipment = design.problem.equipment;
  add({"Nodes", static_cast<double>(network.nodes.size())});
  add({"Lit links", 1.0 * assessment.lit_links});
  add({"Leased links", 1.0 * assessment.leased_links});
  add({"Lit fibres", 1.0 * assessment.lit_fibres, "each is a pair: one strand for each direction"});
  const double ends = end_amplifier_count(assessment);
  if (!has_installed(network)) return add_part_rows(equipment, order, ends, "", add);
  double installed_fibres = 0;
  for (const Link& link : network.links) installed_fibres += static_cast<double>(link.lit_fibres.size());
  const double installed_ends = installed_end_amplifier_count(assessment);
  add({"Fibres to light", assessment.lit_fibres - installed_fibres, "of those; the rest are installed"});
  add_part_rows(equipment, order, ends - installed_ends, " to buy", add);
  add_part_rows(equipment, installed_part(order_of_network(assessment, equipment)), installed_ends,
                " installed", add);
  add({"Audit findings", static_cast<double>(assessment.findings.size()),
       "rules that the installed network breaks: see Audit"});
}

void add_margin_rows(const Equipment& equipment, const Assessment& assessment, const RowSink& add) {
  const std::optional<MarginCensus> margins = margin_census(assessment, equipment);
  if (!margins) return;
  add({"Least noise margin", shown_margin_db(margins->least_db),
       std::isfinite(margins->least_db) ? "dB, on the worst segment"
                                        : "none: an installed path is out of all reach"});
  add({"Margin kept", equipment.margin_db,
       "dB of that, for ageing and repairs: reach.margin_db in the equipment"});
  add({"Paths near their limit", 1.0 * margins->thin_paths,
       fmt::format("of {}, with under {:g} dB beyond the margin kept", assessment.paths, thin_margin_db)});
}

void add_service_rows(const Design& design, const Assessment& assessment, const RowSink& add) {
  const Traffic traffic = traffic_of(design.problem);
  double unserved = 0;
  double unserved_gbps = 0;
  for (std::size_t demand = 0; demand < design.plan.demands.size(); ++demand) {
    if (!design.plan.demands[demand].paths.empty()) continue;
    ++unserved;
    unserved_gbps += gbps_of(design.problem.network.demands[demand], design.problem.equipment);
  }
  add({"Demands", static_cast<double>(traffic.demands)});
  add({"Services", static_cast<double>(traffic.services)});
  if (wording_of(design.problem.equipment).counts_wavelengths)
    add({"Traffic", static_cast<double>(traffic.wavelengths), "wavelengths"});
  add({"Total rate", tidy_figure(traffic.gbps), "Gb/s"});
  add({"Fully protected demands", 1.0 * assessment.protected_demands, unprotected_by_choice_text(design)});
  if (shows_schemes(design)) {
    for (const auto& [scheme, demands] : demands_by_scheme(design.plan))
      add({"Scheme: " + scheme, 1.0 * demands, "demands"});
  }
  add({"Unserved demands", unserved});
  if (unserved > 0) add({"Unserved rate", tidy_figure(unserved_gbps), "Gb/s"});
  if (design.settings.target_minutes) add({"Target", *design.settings.target_minutes, "min/year"});
  add({"Demands over target", 1.0 * assessment.demands_over_target});
  add({"Most downtime", std::round(assessment.worst_minutes * 100) / 100,
       "min/year, of the demands that are served"});
  if (assessment.paths > 0)
    add({"Least availability", availability_percent(assessment.worst_minutes), "% of the year, of the same"});
}

void add_restoration_rows(const Equipment& equipment, const Assessment& assessment, const RowSink& add) {
  if (assessment.restored_demands == 0) return;
  const RestorationCensus census = restoration_census(assessment);
  const auto add_count = [&](const std::string& figure, std::int64_t count, const std::string& note) {
    add({figure, static_cast<double>(count), note});
  };
  const std::string counted = "see Pools. The other sheets include them, so do not order them again";
  if (equipment.transponders.empty()) {
    add_count("Regenerators in pools", census.regenerators, counted);
    add_count("Terminals in pools", census.terminals, counted);
  } else {
    add_count("Transponders in pools", 2 * census.regenerators + census.terminals, counted);
  }
  const std::string_view channel = wording_of(equipment).channel;
  add_count(fmt::format("Lit {}s", channel), census.lit_slots, "summed over the links");
  add_count(fmt::format("Held {}s", channel), census.held_slots,
            fmt::format("for restoration, which unshared would be {}", census.unshared_slots));
  add({"Not in the bill", restoration_needs_text(equipment)});
}

}  // namespace

Sheet summary_sheet(const Design& design, const Assessment& assessment) {
  const auto rows = [&](const RowSink& add) {
    const Settings& settings = design.settings;
    const Equipment& equipment = design.problem.equipment;
    if (const std::optional<std::string> notice = default_prices_notice(equipment))
      add({"Default prices", *notice});
    add({"Network", design.problem.network.name});
    add({"Catalogue", std::string(name_of(equipment.catalogue, catalogue_names)),
         std::string(wording_of(equipment).equipment)});
    add({"Architecture", std::string(name_of(settings.architecture, architecture_names))});
    add({"Method", std::string(name_of(settings.method, method_names))});
    add(settings.has_channel_plan()
            ? SheetRow{"Counted", "with a channel plan"}
            : SheetRow{"Counted", "aggregate", "there is no channel plan, so that sheet is empty"});
    const std::vector<OrderLine> order = purchases_of_network(assessment, equipment);
    add_cost_rows(design, assessment, order, add);
    add_worth_rows(design, assessment, add);
    add_equipment_rows(design, assessment, order, add);
    add_service_rows(design, assessment, add);
    add_restoration_rows(equipment, assessment, add);
    add_margin_rows(equipment, assessment, add);
    if (const std::optional<std::string> notice = assumed_huts_notice(design, assessment))
      add({"In assumed huts", tidy_cost(in_assumed_huts(design, assessment).cost), *notice});
    for (const std::string& assumption : design.problem.assumptions) add({"Assumed", assumption});
    for (const std::string& warning : design.warnings) add({"Warning", warning});
    add({"Written by", "lightplan " + std::string(program_version())});
  };
  return {.name = "Summary",
          .columns = {{"Figure", 30}, {"Value", 20, "[>=1000]#,##0;General"}, {"Unit or note", 120}},
          .rows = rows,
          .filtered = false};
}

}  // namespace lightplan::core
