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
#include "write/wording.hpp"

namespace lightplan::core {
namespace {

/// They are formulas over the bill by item, so they follow a price that the buyer changes there.
void add_cost_rows(const Design& design, const Assessment& assessment, const std::vector<OrderLine>& order,
                   const RowSink& add) {
  const std::string& currency = design.problem.equipment.currency;
  const auto column = [&](char letter) {
    return fmt::format("'Bill by item'!{0}2:{0}{1}", letter, std::max<std::size_t>(order.size(), 1) + 1);
  };
  const auto cost_where = [&](char letter, std::string_view text, double cost) {
    return CellFormula{fmt::format("SUMIF({},\"{}\",{})", column(letter), text, column('G')),
                       tidy_cost(cost)};
  };
  add({"Total cost", CellFormula{"SUM(" + column('G') + ")", tidy_cost(assessment.total_cost)},
       currency.empty() ? "in the currency of the prices" : currency});
  for (const OrderTotal& item : totals_by_item(order))
    add({"Cost: " + item.name, cost_where('A', item.name, item.cost), currency});
  add({"Leased cost", cost_where('C', "leased", assessment.leased_cost), "part of the total"});
  if (const std::optional<double> gap = proven_gap(design, assessment)) {
    add({"Lower bound", tidy_cost(*design.lower_bound),
         "on the cost, at the prices that the design was made with"});
    add({"Proven gap", std::ceil(*gap * 1000 - 1e-9) / 10 + 0.0, "% above the optimum, at most"});
  }
}

void add_equipment_rows(const Design& design, const Assessment& assessment,
                        const std::vector<OrderLine>& order, const RowSink& add) {
  add({"Nodes", static_cast<double>(design.problem.network.nodes.size())});
  add({"Lit links", 1.0 * assessment.lit_links});
  add({"Leased links", 1.0 * assessment.leased_links});
  add({"Lit fibres", 1.0 * assessment.lit_fibres, "each is a pair: one strand for each direction"});
  for (const OrderTotal& type : totals_by_type(order, Item::terminal))
    add({"Transponders: " + type.name, type.quantity});
  const double ends = end_amplifier_count(assessment);
  add({"End amplifiers", ends, "where a fibre pair ends or is opened"});
  add({"Line amplifiers", assessment.quantity[Item::amplifier] - ends, "in huts"});
  add({std::string(wording_of(design.problem.equipment).muxes), assessment.quantity[Item::mux]});
}

void add_margin_rows(const Equipment& equipment, const Assessment& assessment, const RowSink& add) {
  const std::optional<MarginCensus> margins = margin_census(assessment, equipment);
  if (!margins) return;
  add({"Least noise margin", shown_margin_db(margins->least_db), "dB, on the worst segment"});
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
  add({"Fully protected demands", 1.0 * assessment.protected_demands});
  add({"Unserved demands", unserved});
  if (unserved > 0) add({"Unserved rate", tidy_figure(unserved_gbps), "Gb/s"});
  if (design.settings.target_minutes) add({"Target", *design.settings.target_minutes, "min/year"});
  add({"Demands over target", 1.0 * assessment.demands_over_target});
  add({"Most downtime", std::round(assessment.worst_minutes * 100) / 100,
       "min/year, of the demands that are served"});
  if (assessment.paths > 0)
    add({"Least availability", availability_percent(assessment.worst_minutes), "% of the year, of the same"});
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
    const std::vector<OrderLine> order = order_of_network(assessment, equipment);
    add_cost_rows(design, assessment, order, add);
    add_equipment_rows(design, assessment, order, add);
    add_service_rows(design, assessment, add);
    add_margin_rows(equipment, assessment, add);
    for (const std::string& assumption : design.problem.assumptions) add({"Assumed", assumption});
    for (const std::string& warning : design.warnings) add({"Warning", warning});
    add({"Written by", "lightplan " + std::string(program_version())});
  };
  return {.name = "Summary",
          .columns = {{"Figure", 26}, {"Value", 20, "[>=1000]#,##0;General"}, {"Unit or note", 120}},
          .rows = rows,
          .filtered = false};
}

}  // namespace lightplan::core
