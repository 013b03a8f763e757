#include "read/formats/stated_unit.hpp"

#include <fmt/core.h>

#include "read/text/units.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {

void apply_stated_unit(std::string_view stated, std::vector<DraftDemand>& demands, Reading& reading) {
  const std::string word = squeezed(stated);
  if (word.empty() || demands.empty()) return;
  std::optional<DemandUnit> unit = traffic_unit(word);
  double divisor = 1;
  // kb/s and b/s are spelled as Mb/s is, but for the first letter.
  const bool is_kilo = word.starts_with('k');
  if (!unit && traffic_unit("m" + word.substr(is_kilo ? 1 : 0)) == DemandUnit::mbps) {
    unit = DemandUnit::mbps;
    divisor = is_kilo ? 1e3 : 1e6;
  }
  if (!unit && !reading.options.demand_unit) {
    reading.findings.warn(
        fmt::format("The demands' unit {} is not known, so they count as having none.", in_quotes(stated)));
  }
  for (DraftDemand& demand : demands) {
    demand.unit = unit;
    demand.amount /= divisor;
  }
}

}  // namespace lightplan::core
