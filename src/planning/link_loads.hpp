#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "planning/problem_data.hpp"

namespace lightplan::core {

/// What the routes put on each of their links.
[[nodiscard]] inline std::map<LinkIndex, int> loads_of(const Demand& demand, const RouteSet& routes) {
  std::map<LinkIndex, int> loads;
  for (const Route& route : routes) {
    for (const LinkIndex link : route) loads[link] += demand.wavelengths;
  }
  return loads;
}

/// The wavelengths on each link, against what its `max_fibres` can hold.
class LinkLoads {
 public:
  explicit LinkLoads(const ProblemData& data) : network_(&data.network), loads_(data.link_count()) {
    for (const Link& link : data.network.links) capacities_.push_back(capacity_of(link, data.equipment));
  }

  void add(DemandIndex demand, const RouteSet& routes) {
    change(routes, network_->demands[demand].wavelengths);
  }
  void remove(DemandIndex demand, const RouteSet& routes) {
    change(routes, -network_->demands[demand].wavelengths);
  }

  [[nodiscard]] int load(LinkIndex link) const { return loads_[link]; }
  /// Below 0 where the link is overloaded.
  [[nodiscard]] int room(LinkIndex link) const { return capacities_[link] - loads_[link]; }
  [[nodiscard]] bool overloaded(const Route& route) const {
    return std::ranges::any_of(route, [&](LinkIndex link) { return room(link) < 0; });
  }
  [[nodiscard]] bool overloaded(const RouteSet& routes) const {
    return std::ranges::any_of(routes, [&](const Route& route) { return overloaded(route); });
  }

 private:
  void change(const RouteSet& routes, int wavelengths) {
    for (const Route& route : routes) {
      for (const LinkIndex link : route) loads_[link] += wavelengths;
    }
  }

  const Network* network_;
  std::vector<int> loads_;
  std::vector<int> capacities_;
};

}  // namespace lightplan::core
