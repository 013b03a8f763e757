#include <fmt/format.h>

#include "write/bill/sheets.hpp"
#include "write/risk_groups.hpp"

namespace lightplan::core {

Sheet risk_groups_sheet(const Design& design, const Assessment& assessment) {
  const auto rows = [&](const RowSink& add) {
    const Network& network = design.problem.network;
    const auto links = links_by_risk(network);
    const auto endangered = endangered_by_risk(network, assessment);
    for (std::size_t risk = 0; risk < network.risks.size(); ++risk) {
      const RiskGroup& group = network.risks[risk];
      add({group.name, std::string(name_of(group.basis, risk_basis_names)), group.reason,
           group.km ? SheetCell(*group.km) : SheetCell(), fmt::format("{}", fmt::join(links[risk], "|")),
           fmt::format("{}", fmt::join(endangered[risk], "|"))});
    }
  };
  return {"Risk groups",
          {{"Risk group", 28},
           {"Basis", 10},
           {"Reason", 60},
           {"Shared km", 12, tenths_format},
           {"Links", 40},
           {"Demands endangered", 40}},
          rows};
}

}  // namespace lightplan::core
