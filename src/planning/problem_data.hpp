#pragma once

#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "model/problem.hpp"
#include "model/settings.hpp"
#include "optics/hut_selection.hpp"
#include "resources/standing.hpp"
#include "resources/usage.hpp"
#include "routing/protection.hpp"
#include "routing/via.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// The protection that a demand is to get, and whether it may lease for it.
struct ProtectionGoal {
  bool leases = false;
  Protection protection;
};

/// What a planner must reckon with beside its problem.
struct Circumstances {
  /// Nothing by default. Else the problem is its `problem_with` the demands, and it must outlive the data.
  const Standing* standing = nullptr;
  /// Links whose fibres proved unable to hold whole carriers up to their last slot, with the slots to count
  /// on.
  std::map<LinkIndex, int> fragmented;
  bool fractional =
      false;  ///< Each demand has its `fractional_carriers`. Such data is for prices and bounds alone.
  /// Demands that get a lit path in place of a restoration path, which would cost one that stands its target.
  std::set<DemandIndex> unshared;
};

/// What every planner starts from. It is constant once built; its first three arguments must outlive it.
class ProblemData {
 public:
  ProblemData(const Problem& given_problem, const Settings& given_settings, const Control& given_control,
              Circumstances given_circumstances = {});
  ProblemData(const ProblemData&) = delete;
  ProblemData& operator=(const ProblemData&) = delete;

 private:
  std::optional<Standing> nothing_;

 public:
  const Problem& problem;
  const Network& network;
  const Equipment& equipment;
  const Settings& settings;
  const Control& control;
  Circumstances circumstances;
  const Standing& standing;
  bool is_fractional;
  Graph graph;
  std::unique_ptr<const ReachRule> rule;
  const std::vector<Mode>& modes;
  PriceList prices;
  UsageCounter counter;
  int fibre_slots;  ///< Usable, of the largest size.

  // By link.
  std::vector<LinkOptics> optics;
  std::vector<LitLink> safest_links;
  std::vector<int> capacities;  ///< In slots.

  // By demand.
  std::vector<std::vector<Carriers>> carriers;  ///< Its `carrier_options`.
  std::vector<ProtectionGoal> goals;            ///< For the paths that it asks for.

  std::vector<DemandIndex>
      standing_on_target;        ///< Those that stand and that a channel plan or a rival could put over it.
  bool has_restoration = false;  ///< Whether any demand asks for it.
  bool has_offers = false;       ///< Whether any leased link may be used.

  [[nodiscard]] int demand_count() const { return static_cast<int>(network.demands.size()); }
  [[nodiscard]] int link_count() const { return graph.link_count(); }
  [[nodiscard]] bool is_opaque() const { return settings.architecture == Architecture::opaque; }
  [[nodiscard]] bool can_be_lit(LinkIndex link) const { return link_modes_[link] != 0; }
  [[nodiscard]] bool is_limited(LinkIndex link) const {
    return capacities[link] != std::numeric_limits<int>::max();
  }
  /// In slots, however they fall on its fibres.
  [[nodiscard]] int full_capacity(LinkIndex link) const { return full_capacities_[link]; }
  [[nodiscard]] NodeIndex start_of(DemandIndex demand) const { return network.demands[demand].from; }
  [[nodiscard]] int paths_asked(DemandIndex demand) const {
    return settings.paths_of(network.demands[demand]);
  }
  [[nodiscard]] std::optional<double> target_of(DemandIndex demand) const {
    return settings.target_of(network.demands[demand]);
  }

  /// The demand's carriers that take the fewest slots, among those of `among`. One must be.
  [[nodiscard]] const Carriers& narrowest(DemandIndex demand, ModeSet among = every_mode) const;
  /// The same among those that some lines let cross the route.
  [[nodiscard]] const Carriers& narrowest(DemandIndex demand, const Route& route) const {
    return carriers[demand].size() == 1 ? carriers[demand].front()
                                        : narrowest(demand, modes_along(safest_links, route));
  }
  /// The same for one path of a set.
  [[nodiscard]] const Carriers& narrowest(DemandIndex demand, const RouteSet& routes,
                                          std::size_t path) const {
    return carriers[demand].size() > 1 && restores(demand, routes)
               ? narrowest(demand, modes_along(safest_links, routes))
               : narrowest(demand, routes[path]);
  }
  [[nodiscard]] ModeSet modes_of(DemandIndex demand) const;

  [[nodiscard]] bool asks_restoration(DemandIndex demand) const { return asks_restoration_[demand] != 0; }
  /// Whether the last route is a restoration path. All are lit where there are fewer than the demand asks
  /// for, or where no one mode could cross them all.
  [[nodiscard]] bool restores(DemandIndex demand, const RouteSet& routes) const {
    return asks_restoration(demand) && std::ssize(routes) >= paths_asked(demand) &&
           can_restore(demand, routes);
  }
  [[nodiscard]] Claims claims_of(DemandIndex demand, const RouteSet& routes) const {
    return restores(demand, routes) ? core::claims_of(network, start_of(demand), routes) : Claims();
  }
  /// Sorts the routes, and where one is to be a restoration path puts the longest last.
  [[nodiscard]] RouteSet in_roles(DemandIndex demand, RouteSet routes) const;
  /// Whether the end terminals of a `lit` path can light a restoration path.
  [[nodiscard]] bool can_retune(const Carriers& lit, const Carriers& held) const {
    return lit.count >= held.count &&
           (lit.mode == held.mode || modes[lit.mode].transponder == modes[held.mode].transponder);
  }

  [[nodiscard]] RouteRules rules(DemandIndex demand, bool leases) const {
    return rules(demand, leases, [&](LinkIndex link) { return full_capacities_[link]; });
  }
  /// The same where each link has `room(link)` slots.
  template <typename Room>
  [[nodiscard]] RouteRules rules(DemandIndex demand, bool leases, Room room) const {
    RouteRules open = rules_of(graph, equipment, network.demands[demand], leases ? all_km_ : owned_km_);
    open.keep_to(carriers[demand], link_modes_, room);
    open.control = &control;
    return open;
  }
  /// With leases, and as if no link had a fibre limit.
  [[nodiscard]] RouteRules rules_without_limits(DemandIndex demand) const {
    return rules(demand, true, [](LinkIndex) { return std::numeric_limits<int>::max(); });
  }
  [[nodiscard]] Protection protection_of(DemandIndex demand, const RouteSet& routes) const {
    return Protection::of(network, start_of(demand), routes);
  }
  /// Protection with one path more than `paths`, or no routes. A second path may be partial, as a first
  /// goal's.
  [[nodiscard]] Protection with_another_path(DemandIndex demand, bool leases, int paths) const;
  /// Whether one of the routes passes the nodes that the demand must, or there is no route.
  [[nodiscard]] bool keeps_via(DemandIndex demand, const RouteSet& routes) const {
    return one_passes(network, start_of(demand), routes, network.demands[demand].via);
  }
  [[nodiscard]] bool uses_lease(const RouteSet& routes) const;

  /// The minutes a year of a demand's two end OXCs, which no path can take away.
  [[nodiscard]] double floor_minutes() const;
  /// Whether a demand with `paths` paths, down for `minutes`, has anything to gain from one more.
  [[nodiscard]] bool could_use_another_path(int paths, double minutes) const;

 private:
  [[nodiscard]] ProtectionGoal first_goal(DemandIndex demand) const;

  [[nodiscard]] bool can_restore(DemandIndex demand, const RouteSet& routes) const;

  std::vector<char> asks_restoration_;  ///< By demand.
  std::vector<ModeSet> link_modes_;
  std::vector<int> full_capacities_;
  Weights owned_km_;
  Weights all_km_;
};

}  // namespace lightplan::core
