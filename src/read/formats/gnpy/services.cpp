#include "read/formats/gnpy/services.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "read/checks/name_index.hpp"
#include "read/formats/gnpy/routes.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

void absorb_service(GnpyService& kept, GnpyService& other) {
  kept.demand.amount = std::max(kept.demand.amount, other.demand.amount);
  kept.demand.demand.paths = std::max(kept.demand.demand.paths, other.demand.demand.paths);
  other.demand.amount = 0;
}

std::vector<std::string> via_from(const std::string& end, const DraftDemand& demand) {
  std::vector<std::string> via = demand.via;
  if (demand.from != end) std::ranges::reverse(via);
  return via;
}

bool have_one_route(const DraftDemand& one, const DraftDemand& other) {
  return one.via == via_from(one.from, other) && one.avoid_nodes == other.avoid_nodes &&
         one.avoid_links == other.avoid_links;
}

bool has_route_rules(const DraftDemand& demand) {
  return !demand.via.empty() || !demand.avoid_nodes.empty() || !demand.avoid_links.empty();
}

/// Only the working path has nodes to pass, and what a demand avoids, all its paths do.
void keep_common_rules(DraftDemand& kept, const DraftDemand& other, Remarks& remarks) {
  bool drops_rules = !kept.via.empty() && !other.via.empty();
  if (kept.via.empty()) kept.via = via_from(kept.from, other);
  for (const auto list : {&DraftDemand::avoid_nodes, &DraftDemand::avoid_links}) {
    drops_rules = drops_rules || kept.*list != other.*list;
    std::erase_if(kept.*list,
                  [&](const std::string& name) { return !std::ranges::binary_search(other.*list, name); });
  }
  if (drops_rules) {
    remarks.warn(
        "Disjoint services keep the nodes that the first must pass, and only what all of them exclude",
        in_quotes(kept.demand.id));
  }
}

void merge_disjoint_services(std::vector<GnpyService>& services, Remarks& remarks) {
  std::map<std::string, std::size_t> by_id;
  for (std::size_t at = 0; at < services.size(); ++at) by_id.emplace(services[at].demand.demand.id, at);
  std::vector<std::size_t> leaders(services.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  const auto leader_of = [&](std::size_t at) {
    while (leaders[at] != at) at = leaders[at] = leaders[leaders[at]];
    return at;
  };
  for (std::size_t at = 0; at < services.size(); ++at) {
    for (const std::string& id : services[at].disjoint_from) {
      const auto other = by_id.find(id);
      const DraftDemand& own = services[at].demand;
      if (other == by_id.end() ||
          std::minmax(own.from, own.to) !=
              std::minmax(services[other->second].demand.from, services[other->second].demand.to)) {
        remarks.warn("Services with different ends are not kept disjoint, but each is protected by itself",
                     fmt::format("{} from {}", in_quotes(own.demand.id), in_quotes(id)));
        continue;
      }
      const auto [first, second] = std::minmax({leader_of(at), leader_of(other->second)});
      leaders[second] = first;
    }
  }
  std::vector<int> sizes(services.size(), 1);
  for (std::size_t at = 0; at < services.size(); ++at) {
    const std::size_t leader = leader_of(at);
    if (leader == at) continue;
    keep_common_rules(services[leader].demand, services[at].demand, remarks);
    absorb_service(services[leader], services[at]);
    services[leader].demand.demand.paths = std::min(++sizes[leader], most_paths);
  }
}

/// Pairs the largest of each direction, then the next largest, and so on, unless their routes differ.
void merge_opposite_services(std::vector<GnpyService>& services) {
  std::map<std::pair<std::string, std::string>, std::array<std::vector<GnpyService*>, 2>> by_ends;
  for (GnpyService& service : services) {
    const DraftDemand& demand = service.demand;
    if (!service.both_ways && demand.amount > 0)
      by_ends[std::minmax(demand.from, demand.to)][demand.to < demand.from ? 1 : 0].push_back(&service);
  }
  for (auto& [ends, ways] : by_ends) {
    for (auto& way : ways)
      std::ranges::stable_sort(way, std::greater(),
                               [](const GnpyService* service) { return service->demand.amount; });
    for (std::size_t at = 0; at < std::min(ways[0].size(), ways[1].size()); ++at) {
      const auto [kept, other] = std::minmax(ways[0][at], ways[1][at]);
      DraftDemand& demand = kept->demand;
      if (!has_route_rules(demand)) {
        demand.via = via_from(demand.from, other->demand);
        demand.avoid_nodes = other->demand.avoid_nodes;
        demand.avoid_links = other->demand.avoid_links;
      }
      if (!has_route_rules(other->demand) || have_one_route(demand, other->demand))
        absorb_service(*kept, *other);
    }
  }
}

}  // namespace

std::vector<DraftDemand> services_as_demands(std::vector<GnpyService> services, const Draft& network,
                                             Findings& findings) {
  Remarks remarks;
  std::erase_if(services, [&](const GnpyService& service) {
    const DraftDemand& demand = service.demand;
    const bool is_empty = !(demand.amount > 0) || (demand.from == demand.to && !demand.from.empty());
    if (is_empty)
      remarks.warn("Services with no bandwidth or from a node to itself are left out",
                   in_quotes(demand.demand.id));
    return is_empty;
  });
  const GnpyRoutes routes(network);
  for (GnpyService& service : services) routes.settle(service.demand, remarks);
  merge_disjoint_services(services, remarks);
  merge_opposite_services(services);
  std::vector<DraftDemand> demands;
  FreshNames ids;
  for (GnpyService& service : services) {
    if (service.demand.amount == 0) continue;
    std::string& id = service.demand.demand.id;
    if (!id.empty()) id = ids.take(id);
    demands.push_back(std::move(service.demand));
  }
  if (demands.size() < services.size()) {
    findings.assume(fmt::format(
        "The {} make {}: those that are disjoint between the same ends are one protected demand, and one "
        "that is listed both ways is one demand, each of the larger size.",
        count_of(std::ssize(services), "service"), count_of(std::ssize(demands), "demand")));
  }
  remarks.report(findings);
  return demands;
}

}  // namespace lightplan::core
