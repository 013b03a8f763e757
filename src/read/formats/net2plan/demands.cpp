#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "read/formats/net2plan/elements.hpp"
#include "read/formats/stated_unit.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// A demand that states nothing has the design's protection, which is taken to be more than restoration.
int strength_of(const Demand& demand) {
  if (demand.paths) return *demand.paths > 1 ? 3 : 0;
  return demand.protection ? 1 : 2;
}

void read_net2plan_rules(pugi::xml_node element, const std::string& name, Demand& demand, Remarks& remarks) {
  const std::string recovery = attribute_among(element, {"intendedRecoveryType"});
  if (recovery == "NONE") demand.paths = 1;
  if (recovery.starts_with("PROTECTION")) demand.paths = 2;
  if (recovery == "RESTORATION") demand.protection = Scheme::restored;
  const auto figure = [&](const char* key) {
    return plain_number(attribute_among(element, {key})).value_or(0);
  };
  if (const double ms = figure("maximumAcceptableE2EWorstCaseLatencyInMs"); valid::latency_ms.holds(ms))
    demand.max_latency_ms = ms;
  if (figure("offeredTrafficGrowthFactorPerPeriodZeroIsNoGrowth") != 0)
    remarks.warn("The growth of traffic is not read for", name);
  if (!child_named(element, "serviceChainResourceTypeOfSequence").empty())
    remarks.warn("The resources that a service chain must pass are not read for", name);
  for (const pugi::xml_node attribute : children_named(element, "attribute")) {
    if (attribute_among(attribute, {"key"}).find("Protected") != std::string::npos)
      remarks.warn("An attribute on protection is not read for", name);
  }
}

/// Demands between the same two nodes become one, which must keep the rules of each.
void share_strictest_rules(std::vector<DraftDemand>& demands) {
  std::map<std::pair<std::string, std::string>, Demand> strictest;
  for (const DraftDemand& entry : demands) {
    const Demand& own = entry.demand;
    Demand& rules = strictest.try_emplace(std::minmax(entry.from, entry.to), own).first->second;
    if (strength_of(own) > strength_of(rules)) {
      rules.paths = own.paths;
      rules.protection = own.protection;
    }
    if (own.max_latency_ms && (!rules.max_latency_ms || own.max_latency_ms < rules.max_latency_ms))
      rules.max_latency_ms = own.max_latency_ms;
  }
  for (DraftDemand& entry : demands) entry.demand = strictest[std::minmax(entry.from, entry.to)];
}

}  // namespace

void read_net2plan_demands(const XmlFile& xml, pugi::xml_node layer,
                           const std::set<std::string>& virtual_nodes, Draft& draft, Reading& reading) {
  Findings& findings = reading.findings;
  Remarks remarks;
  for (const pugi::xml_node holder : {layer, child_named(xml.root(), "demandSet")}) {
    for (const pugi::xml_node element : holder.children()) {
      const Origin place = draft.origin.at_row(xml.line_of(element));
      const std::string name = fmt::format("the one on line {}", place.row);
      if (local_name(element) == "multicastDemand") remarks.warn("Multicast demands are left out", name);
      if (local_name(element) != "demand" && local_name(element) != "demandEntry") continue;
      const std::string traffic = attribute_among(element, {"offeredTraffic", "offeredTrafficInErlangs"});
      DraftDemand entry{place, attribute_among(element, {"ingressNodeId"}),
                        attribute_among(element, {"egressNodeId"}),
                        findings.required_number(place, "offeredTraffic", traffic, valid::traffic)};
      if (virtual_nodes.contains(entry.from) || virtual_nodes.contains(entry.to)) {
        remarks.warn("Anycast demands have no fixed ends and are left out", name);
        continue;
      }
      read_net2plan_rules(element, fmt::format("the demand on line {}", place.row), entry.demand, remarks);
      draft.demands.push_back(std::move(entry));
      findings.check_limit(place, draft.demands.size(), 2 * limits::demands, "demands");
    }
  }
  share_strictest_rules(draft.demands);
  apply_stated_unit(layer.attribute("demandTrafficUnitsName").value(), draft.demands, reading);
  for (const pugi::xml_node routing :
       {child_named(layer, "sourceRouting"), child_named(layer, "hopByHopRouting"),
        child_named(xml.root(), "routingInfo")}) {
    if (!routing.find_child([](pugi::xml_node child) { return child.type() == pugi::node_element; }).empty())
      findings.warn("The file's routes are not read: the design chooses its own.");
  }
  remarks.report(findings);
}

}  // namespace lightplan::core
