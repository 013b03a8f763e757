#include "read/formats/gnpy/services.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "read/checks/name_index.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

void absorb_service(GnpyService& kept, GnpyService& other) {
  kept.demand.amount = std::max(kept.demand.amount, other.demand.amount);
  kept.demand.demand.paths = std::max(kept.demand.demand.paths, other.demand.demand.paths);
  other.demand.amount = 0;
}

/// Returns how many rules of disjointness join services with different ends.
int merge_disjoint_services(std::vector<GnpyService>& services) {
  std::map<std::string, std::size_t> by_id;
  for (std::size_t at = 0; at < services.size(); ++at) by_id.emplace(services[at].demand.demand.id, at);
  std::vector<std::size_t> leaders(services.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  const auto leader_of = [&](std::size_t at) {
    while (leaders[at] != at) at = leaders[at] = leaders[leaders[at]];
    return at;
  };
  int unkept = 0;
  for (std::size_t at = 0; at < services.size(); ++at) {
    for (const std::string& id : services[at].disjoint_from) {
      const auto other = by_id.find(id);
      const DraftDemand& own = services[at].demand;
      if (other == by_id.end() ||
          std::minmax(own.from, own.to) !=
              std::minmax(services[other->second].demand.from, services[other->second].demand.to)) {
        ++unkept;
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
    absorb_service(services[leader], services[at]);
    services[leader].demand.demand.paths = std::min(++sizes[leader], most_paths);
  }
  return unkept;
}

/// Pairs the largest of each direction, then the next largest, and so on.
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
      absorb_service(*std::min(ways[0][at], ways[1][at]), *std::max(ways[0][at], ways[1][at]));
    }
  }
}

}  // namespace

std::vector<DraftDemand> services_as_demands(std::vector<GnpyService> services, Findings& findings) {
  const auto empty = std::erase_if(services, [](const GnpyService& service) {
    return !(service.demand.amount > 0) ||
           (service.demand.from == service.demand.to && !service.demand.from.empty());
  });
  const int unkept = merge_disjoint_services(services);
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
  if (empty > 0)
    findings.assume(
        fmt::format("Left out: {} with no bandwidth or from a node to itself.", count_of(empty, "service")));
  if (unkept > 0)
    findings.assume(
        "Services with different ends are not kept disjoint from each other: each is protected by itself.");
  return demands;
}

}  // namespace lightplan::core
