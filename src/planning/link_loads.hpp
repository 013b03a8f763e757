#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <vector>

#include "planning/problem_data.hpp"

namespace lightplan::core {

// Before modes are chosen, a path counts with the fewest slots that any mode takes on its route.

/// What the routes put on each of their links, if they share nothing.
[[nodiscard]] inline std::map<LinkIndex, int> loads_of(const ProblemData& data, DemandIndex demand,
                                                       const RouteSet& routes) {
  std::map<LinkIndex, int> loads;
  for (std::size_t path = 0; path < routes.size(); ++path) {
    const int slots = data.narrowest(demand, routes, path).slots;
    for (const LinkIndex link : routes[path]) loads[link] += slots;
  }
  return loads;
}

/// The slots that routes take on each link, against its capacity.
class LinkLoads {
 public:
  /// Unless it `shares`, a restoration path counts as a lit one.
  explicit LinkLoads(const ProblemData& data, bool shares = true)
      : data_(&data), shares_(shares), loads_(data.link_count()), held_(data.standing.pools) {}

  void add(DemandIndex demand, const RouteSet& routes) { change(demand, routes, 1); }
  void remove(DemandIndex demand, const RouteSet& routes) { change(demand, routes, -1); }

  [[nodiscard]] int load(LinkIndex link) const { return loads_[link]; }
  /// Below 0 where the link is overloaded.
  [[nodiscard]] int room(LinkIndex link) const { return data_->capacities[link] - loads_[link]; }
  /// The most slots that a restoration path with these claims could hold, up to `wanted`.
  [[nodiscard]] int room_to_hold(LinkIndex link, const Claims& claims, int wanted) const {
    return wanted - std::max(0, held_.growth(link, claims, wanted) - std::max(0, room(link)));
  }
  [[nodiscard]] bool overloaded(const Route& route) const {
    return std::ranges::any_of(route, [&](LinkIndex link) { return room(link) < 0; });
  }
  [[nodiscard]] bool overloaded(const RouteSet& routes) const {
    return std::ranges::any_of(routes, [&](const Route& route) { return overloaded(route); });
  }
  [[nodiscard]] bool any_overloaded() const {
    return !std::ranges::equal(loads_, data_->capacities, std::less_equal());
  }

 private:
  void change(DemandIndex demand, const RouteSet& routes, int sign) {
    const Claims claims = shares_ ? data_->claims_of(demand, routes) : Claims();
    for (std::size_t path = 0; path < routes.size(); ++path) {
      const int slots = sign * data_->narrowest(demand, routes, path).slots;
      const bool is_held = !claims.empty() && path + 1 == routes.size();
      for (const LinkIndex link : routes[path])
        loads_[link] += is_held ? held_.add(link, claims, slots) : slots;
    }
    held_.keep();
  }

  const ProblemData* data_;
  bool shares_;
  std::vector<int> loads_;
  SharedPools held_;
};

}  // namespace lightplan::core
