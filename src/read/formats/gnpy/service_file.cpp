#include <algorithm>
#include <map>
#include <unordered_map>

#include "read/formats/gnpy/services.hpp"
#include "read/formats/json_formats.hpp"
#include "read/formats/remarks.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

void read_explicit_route(const JsonValue& request, DraftDemand& demand, Remarks& remarks,
                         Findings& findings) {
  std::multimap<double, JsonValue> by_index;
  for (const JsonValue& hop : request["explicit-route-objects"]["route-object-include-exclude"].items()) {
    const double index = hop["index"].number({0, 1e10}, findings).value_or(0);
    by_index.emplace(index > 0 ? index : 0, hop);
  }
  for (const auto& [index, hop] : by_index) {
    const std::string element = hop["num-unnum-hop"]["node-id"].text();
    if (element.empty()) {
      remarks.warn("The slots, transponders and regenerators that routes name are not kept",
                   in_quotes(demand.demand.id));
    } else {
      const bool excludes = hop["explicit-route-usage"].identity().starts_with("route-exclude");
      (excludes ? demand.avoid_nodes : demand.via).push_back(element);
    }
  }
}

GnpyService read_path_request(const JsonValue& request, Remarks& remarks, Findings& findings) {
  const JsonValue traffic = request["path-constraints"]["te-bandwidth"];
  const std::optional<double> bits = traffic["path_bandwidth"].number(valid::traffic, findings);
  DraftDemand demand{request.origin(), request.first_of({"source", "src-tp-id"}).text(),
                     request.first_of({"destination", "dst-tp-id"}).text(), bits.value_or(0) / 1e9,
                     DemandUnit::gbps};
  if (!bits) findings.fail(traffic["path_bandwidth"].origin(), "", "is missing");
  if (demand.from.empty() || demand.to.empty())
    findings.fail(request.origin(), demand.from.empty() ? "source" : "destination", "is missing");
  demand.demand.id = request["request-id"].text();
  read_explicit_route(request, demand, remarks, findings);
  if (!traffic["trx_type"].text().empty()) findings.warn(std::string(gnpy_modes_unkept));
  for (const JsonValue& slot : traffic["effective-freq-slot"].items()) {
    if (slot.first_of({"N", "M"}).present())
      remarks.warn("The frequency slots that services ask for are not kept", in_quotes(demand.demand.id));
  }
  return {std::move(demand), {}, yes_or_no(request["bidirectional"].text()) == true};
}

}  // namespace

std::vector<DraftDemand> read_gnpy_services(const JsonValue& services, const Draft& network,
                                            Findings& findings) {
  std::vector<GnpyService> all;
  std::unordered_map<std::string, std::size_t> by_id;
  Remarks remarks;
  for (const JsonValue& request : services["path-request"].items()) {
    all.push_back(read_path_request(request, remarks, findings));
    by_id.emplace(all.back().demand.demand.id, all.size() - 1);
  }
  for (const JsonValue& rule : services["synchronization"].items()) {
    // Within one rule, each service is tied to the one before it that has the same ends.
    std::map<std::pair<std::string, std::string>, std::string> last_between;
    for (const JsonValue& member : rule["svec"]["request-id-number"].items()) {
      const auto entry = by_id.find(member.text());
      if (entry == by_id.end()) {
        remarks.warn("A rule of disjointness names a service that there is not", in_quotes(member.text()));
        continue;
      }
      GnpyService& service = all[entry->second];
      const std::pair<std::string, std::string> ends = std::minmax(service.demand.from, service.demand.to);
      if (!last_between.empty())
        service.disjoint_from.push_back(last_between.contains(ends) ? last_between[ends]
                                                                    : last_between.begin()->second);
      last_between[ends] = entry->first;
    }
  }
  remarks.report(findings);
  return services_as_demands(std::move(all), network, findings);
}

}  // namespace lightplan::core
