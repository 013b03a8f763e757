#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "planning/problem_data.hpp"

namespace lightplan::core {

// Before modes are chosen, a path counts with the fewest slots that any mode takes on its route.

/// What the routes put on each of their links.
[[nodiscard]] inline std::map<LinkIndex, int> loads_of(const ProblemData& data, DemandIndex demand,
                                                       const RouteSet& routes) {
  std::map<LinkIndex, int> loads;
  for (const Route& route : routes) {
    const int slots = data.narrowest(demand, route).slots;
    for (const LinkIndex link : route) loads[link] += slots;
  }
  return loads;
}

/// The slots that routes take on each link, against its capacity.
class LinkLoads {
 public:
  explicit LinkLoads(const ProblemData& data) : data_(&data), loads_(data.link_count()) {}

  void add(DemandIndex demand, const RouteSet& routes) { change(demand, routes, 1); }
  void remove(DemandIndex demand, const RouteSet& routes) { change(demand, routes, -1); }

  [[nodiscard]] int load(LinkIndex link) const { return loads_[link]; }
  /// Below 0 where the link is overloaded.
  [[nodiscard]] int room(LinkIndex link) const { return data_->capacities[link] - loads_[link]; }
  [[nodiscard]] bool overloaded(const Route& route) const {
    return std::ranges::any_of(route, [&](LinkIndex link) { return room(link) < 0; });
  }
  [[nodiscard]] bool overloaded(const RouteSet& routes) const {
    return std::ranges::any_of(routes, [&](const Route& route) { return overloaded(route); });
  }

 private:
  void change(DemandIndex demand, const RouteSet& routes, int sign) {
    for (const Route& route : routes) {
      const int slots = data_->narrowest(demand, route).slots;
      for (const LinkIndex link : route) loads_[link] += sign * slots;
    }
  }

  const ProblemData* data_;
  std::vector<int> loads_;
};

}  // namespace lightplan::core
