#include "read/assembly/directions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>

#include "read/assembly/worse_direction.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// One-way links that wait for their other direction, by length.
using WaitingLinks = std::multimap<double, std::size_t>;

double km_for_pairing(const DraftLink& link) { return link.km && !std::isnan(*link.km) ? *link.km : 0; }

WaitingLinks::iterator nearest_in_length(WaitingLinks& waiting, double km) {
  const auto above = waiting.lower_bound(km);
  if (above == waiting.begin()) return above;
  const auto below = std::prev(above);
  return above == waiting.end() || km - below->first < above->first - km ? below : above;
}

}  // namespace

void merge_demand_directions(std::vector<DraftDemand>& demands, Findings& findings) {
  struct Pair {
    std::size_t position = 0;
    std::array<double, 2> amounts{};
  };
  std::map<std::tuple<std::string, std::string, std::optional<DemandUnit>>, Pair> pairs;
  std::vector<DraftDemand> merged;
  int loops = 0;
  int repeats = 0;
  for (DraftDemand& demand : demands) {
    if (!(demand.amount > 0)) continue;
    if (demand.from == demand.to) {
      ++loops;
      continue;
    }
    const bool backwards = demand.to < demand.from;
    const auto [entry, added] =
        pairs.try_emplace({std::min(demand.from, demand.to), std::max(demand.from, demand.to), demand.unit},
                          Pair{merged.size()});
    double& amount = entry->second.amounts[backwards ? 1 : 0];
    if (amount > 0) ++repeats;
    amount += demand.amount;
    if (added) merged.push_back(std::move(demand));
  }
  int both_ways = 0;
  for (const auto& [ends, pair] : pairs) {
    merged[pair.position].amount = std::ranges::max(pair.amounts);
    if (std::ranges::min(pair.amounts) > 0) ++both_ways;
  }
  demands = std::move(merged);
  if (both_ways > 0) {
    findings.assume(fmt::format("A demand that is listed both ways is one demand of the larger size ({}).",
                                count_of(both_ways, "demand")));
  }
  if (repeats > 0) {
    findings.assume(
        fmt::format("Demands that repeat in one direction are added up ({}).", count_of(repeats, "repeat")));
  }
  if (loops > 0)
    findings.assume(fmt::format("Left out: {} from a node to itself.", count_of(loops, "demand")));
}

void merge_link_directions(std::vector<DraftLink>& links, Findings& findings) {
  std::map<std::tuple<std::string, std::string, double>, std::array<WaitingLinks, 2>> by_ends;
  for (std::size_t at = 0; at < links.size(); ++at) {
    const DraftLink& link = links[at];
    if (link.listing == Listing::once) continue;
    const double must_match = link.listing == Listing::maybe_twice ? km_for_pairing(link) : -1;
    by_ends[{std::min(link.from, link.to), std::max(link.from, link.to), must_match}]
           [link.to < link.from ? 1 : 0]
               .emplace(km_for_pairing(link), at);
  }
  std::vector<char> absorbed(links.size());
  int pairs = 0;
  int unequal = 0;
  for (auto& [ends, ways] : by_ends) {
    if (ways[0].size() > ways[1].size()) std::swap(ways[0], ways[1]);
    for (const auto& [km, one] : ways[0]) {
      const auto other = nearest_in_length(ways[1], km);
      const auto [first, second] = std::minmax(one, other->second);
      if (km > 0 && other->first > 0 && std::abs(km - other->first) > 0.001) ++unequal;
      absorb_direction(links[first], links[second]);
      absorbed[second] = 1;
      ways[1].erase(other);
      ++pairs;
    }
  }
  std::vector<DraftLink> merged;
  for (std::size_t at = 0; at < links.size(); ++at) {
    if (absorbed[at] == 0) merged.push_back(std::move(links[at]));
  }
  links = std::move(merged);
  if (pairs > 0) {
    findings.assume(
        fmt::format("A link that is listed in both directions is one link ({}).", count_of(pairs, "link")));
  }
  if (unequal > 0) {
    findings.assume(fmt::format("Where the two directions differ in length, the longer counts ({}).",
                                count_of(unequal, "link")));
  }
}

}  // namespace lightplan::core
