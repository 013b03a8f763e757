#include "write/bill/sheets.hpp"
#include "write/wording.hpp"

namespace lightplan::core {

Sheet audit_sheet(const Design& design, const Assessment& assessment) {
  const auto rows = [&](const RowSink& add) {
    const Network& network = design.problem.network;
    for (const Finding& finding : assessment.findings) {
      SheetRow row = {finding.rule, finding.message, finding.remedy};
      if (finding.demand >= 0) {
        const Demand& demand = network.demands[finding.demand];
        row.insert(row.end(), {demand.id, network.nodes[demand.from].name, network.nodes[demand.to].name,
                               demand.paths_assumed ? "yes" : "no", service_ids(demand)});
      }
      add(row);
    }
  };
  return {"Audit",
          {{"Rule", 18},
           {"Finding", 90},
           {"Remedy", 70},
           {"Demand", 11},
           {"From", 18},
           {"To", 18},
           {"Paths assumed", 10},
           {"Services", 40}},
          rows};
}

}  // namespace lightplan::core
