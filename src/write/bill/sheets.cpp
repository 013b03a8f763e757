#include "write/bill/sheets.hpp"

#include "design_file/figures.hpp"
#include "write/wording.hpp"

namespace lightplan::core {

std::vector<Sheet> bill_sheets(const Design& design, const Assessment& assessment) {
  std::vector<Sheet> sheets;
  for (const auto sheet :
       {summary_sheet, items_sheet, sites_sheet, links_sheet, paths_sheet, channel_plan_sheet,
        availability_sheet, services_sheet, segments_sheet, spans_sheet})
    sheets.push_back(sheet(design, assessment));
  if (!design.problem.equipment.transponders.empty()) {
    constexpr int after_the_bills = 3;
    sheets.insert(sheets.begin() + after_the_bills, transponders_sheet(design, assessment));
  }
  if (!assessment.cost_by_year.empty())
    sheets.insert(sheets.end(),
                  {years_sheet(design, assessment), purchases_by_year_sheet(design, assessment)});
  if (has_installed(design.problem.network))
    sheets.insert(sheets.end(), {installed_sheet(design, assessment), audit_sheet(design, assessment)});
  if (!design.problem.network.risks.empty()) sheets.push_back(risk_groups_sheet(design, assessment));
  if (assessment.restored_demands > 0) sheets.push_back(pools_sheet(design, assessment));
  return sheets;
}

std::vector<SheetColumn> with_demand_columns(const Equipment& equipment, std::vector<SheetColumn> rest) {
  rest.insert(rest.begin(), {{"Demand", 11},
                             {"From", 18},
                             {"To", 18},
                             {wording_of(equipment).counts_wavelengths ? "Wavelengths" : "Rate (Gb/s)", 15}});
  return rest;
}

SheetRow with_demand_cells(const Problem& problem, DemandIndex index, SheetRow rest) {
  const Network& network = problem.network;
  const Equipment& equipment = problem.equipment;
  const Demand& demand = network.demands[index];
  rest.insert(rest.begin(),
              {demand.id, network.nodes[demand.from].name, network.nodes[demand.to].name,
               wording_of(equipment).counts_wavelengths ? demand.wavelengths
                                                        : tidy_figure(gbps_of(demand, equipment))});
  return rest;
}

const char* kind_of_site(const Network& network, const Site& site) {
  if (site.is_node()) return "node";
  return network.links[site.link].huts[site.hut].assumed ? "assumed hut" : "hut";
}

}  // namespace lightplan::core
