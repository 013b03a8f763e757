#include "read/formats/gnpy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "read/assembly/coordinates.hpp"
#include "read/checks/name_index.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Lengths are kept to the metre, so sites that are closer are one.
constexpr double same_site_km = 0.002;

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

void FibreChain::add_fibre(double km, std::optional<double> pmd) {
  sections_.back().km += km;
  sections_.back().pmd_ps2 += pmd.value_or(default_pmd_) * pmd.value_or(default_pmd_) * km;
  has_fibre_ = true;
  has_pmd_ = has_pmd_ || pmd;
}

void FibreChain::add_amplifier(const Origin& origin, std::string name, std::optional<Point> point) {
  if (!(sections_.back().km >= same_site_km)) return;
  const bool has_place = point && could_be_degrees(*point) && *point != Point();
  sections_.back().end = {
      origin, {.name = std::move(name), .place = has_place ? std::optional(as_place(*point)) : std::nullopt}};
  sections_.emplace_back();
}

DraftLink FibreChain::finish(const Origin& origin, std::string from, std::string to, Findings& findings) {
  if (sections_.size() > 1 && sections_.back().km < same_site_km) sections_.pop_back();
  const auto coefficient = [&](const Section& section) {
    return section.km > 0 ? rounded(std::sqrt(section.pmd_ps2 / section.km), 6) : default_pmd_;
  };
  DraftLink link{.origin = origin, .from = std::move(from), .to = std::move(to)};
  if (has_pmd_) link.pmd = coefficient(sections_.back());
  FreshNames names;
  double km = 0;
  for (Section& section : sections_) {
    km += section.km;
    if (&section == &sections_.back()) break;
    Hut& hut = section.end.hut;
    hut.km = km;
    hut.name = clean_name(hut.name.substr(0, limits::name_bytes - 20));
    if (!hut.name.empty()) hut.name = names.take(hut.name);
    if (has_pmd_ && coefficient(section) != link.pmd) hut.pmd = coefficient(section);
    link.huts.push_back(std::move(section.end));
  }
  link.km = std::isnan(km) ? km : findings.in_range(origin, "", km, valid::km);
  return link;
}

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
