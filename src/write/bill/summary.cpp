#include <fmt/core.h>

#include <cmath>

#include "design_file/figures.hpp"
#include "support/version.hpp"
#include "write/bill/sheets.hpp"

namespace lightplan::core {
namespace {

/// They are formulas over the bill by item, so they follow a price that the buyer changes there.
void add_cost_rows(const Design& design, const Assessment& assessment, const RowSink& add) {
  const auto column = [&](char letter) {
    return fmt::format("'Bill by item'!{0}2:{0}{1}", letter,
                       std::max<std::size_t>(assessment.bill.size(), 1) + 1);
  };
  const auto cost_where = [&](char letter, std::string_view text, double cost) {
    return CellFormula{fmt::format("SUMIF({},\"{}\",{})", column(letter), text, column('G')),
                       tidy_cost(cost)};
  };
  add({"Total cost", CellFormula{"SUM(" + column('G') + ")", tidy_cost(assessment.total_cost)},
       "in the currency of the prices"});
  for (std::size_t item = 0; item < item_titles.size(); ++item) {
    if (assessment.quantity.figures[item] == 0) continue;
    add({fmt::format("Cost: {}", item_titles[item]),
         cost_where('A', item_titles[item], assessment.cost.figures[item])});
  }
  add({"Leased cost", cost_where('C', "leased", assessment.leased_cost), "part of the total"});
  if (const std::optional<double> gap = proven_gap(design, assessment)) {
    add({"Lower bound", tidy_cost(*design.lower_bound),
         "on the cost, at the prices that the design was made with"});
    add({"Proven gap", std::ceil(*gap * 1000 - 1e-9) / 10 + 0.0, "% above the optimum, at most"});
  }
}

void add_service_rows(const Design& design, const Assessment& assessment, const RowSink& add) {
  const Network& network = design.problem.network;
  double wavelengths = 0;
  for (const Demand& demand : network.demands) wavelengths += demand.wavelengths;
  double unserved = 0;
  for (const DemandPlan& demand : design.plan.demands) unserved += demand.paths.empty() ? 1 : 0;
  add({"Nodes", static_cast<double>(network.nodes.size())});
  add({"Lit links", 1.0 * assessment.lit_links});
  add({"Leased links", 1.0 * assessment.leased_links});
  add({"Lit fibres", 1.0 * assessment.lit_fibres});
  add({"Demands", static_cast<double>(network.demands.size())});
  add({"Traffic", wavelengths, "wavelengths"});
  add({"Fully protected demands", 1.0 * assessment.protected_demands});
  add({"Unserved demands", unserved});
  if (design.settings.target_minutes) add({"Target", *design.settings.target_minutes, "min/year"});
  add({"Demands over target", 1.0 * assessment.demands_over_target});
  add({"Most downtime", std::round(assessment.worst_minutes * 100) / 100,
       "min/year, of the demands that are served"});
}

}  // namespace

Sheet summary_sheet(const Design& design, const Assessment& assessment) {
  const auto rows = [&](const RowSink& add) {
    const Settings& settings = design.settings;
    add({"Network", design.problem.network.name});
    add({"Architecture", std::string(name_of(settings.architecture, architecture_names))});
    add({"Method", std::string(name_of(settings.method, method_names))});
    add(settings.has_channel_plan()
            ? SheetRow{"Counted", "with a channel plan"}
            : SheetRow{"Counted", "aggregate", "there is no channel plan, so that sheet is empty"});
    add_cost_rows(design, assessment, add);
    add_service_rows(design, assessment, add);
    for (const std::string& assumption : design.problem.assumptions) add({"Assumed", assumption});
    for (const std::string& warning : design.warnings) add({"Warning", warning});
    add({"Written by", "lightplan " + std::string(program_version())});
  };
  return {.name = "Summary",
          .columns = {{"Figure", 26}, {"Value", 20, "[>=1000]#,##0;General"}, {"Unit or note", 60}},
          .rows = rows,
          .filtered = false};
}

}  // namespace lightplan::core
