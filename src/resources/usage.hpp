#pragma once

#include <vector>

#include "availability/parts.hpp"
#include "optics/lightpaths.hpp"
#include "optics/regenerators.hpp"
#include "resources/price_list.hpp"
#include "routing/overlap.hpp"

namespace lightplan::core {

/// What one path takes from the network. This is the planners' only count of it; the accounts keep their own,
/// so that they stay a check.
struct Usage {
  Carriers carriers;               ///< Their slots are taken on each link of the route.
  std::vector<Site> regenerators;  ///< In the path's order.
  Claims claims;                   ///< Of a restoration path; none for a lit one.

  // These follow from those above, the route and its lines.
  std::vector<NodeIndex> handovers;  ///< Where the owner changes.
  int terminal_pairs = 0;            ///< For each carrier.
  int openings = 0;                  ///< The regenerations at huts.
  int hops = 0;
  int line_amplifiers = 0;  ///< Of one fibre.
  double fibre_hazard = 0;
  double cuts_per_hour = 0;
  double cost = 0;            ///< Of its terminals and regenerators.
  std::vector<Spare> spares;  ///< Those of a restoration path, which draws them from pools.

  [[nodiscard]] bool restores() const { return !claims.empty(); }
};

/// Counts for one problem. Its arguments must outlive it.
class UsageCounter {
 public:
  UsageCounter(const Problem& problem, Architecture architecture, const std::vector<Mode>& modes)
      : problem_(&problem), architecture_(architecture), modes_(&modes) {}

  /// Calls `visit(link, stretch, site, terminals)` for each site after `from` at which a lightpath can end.
  template <typename Visit>
  void for_each_stop(const std::vector<LitLink>& links, NodeIndex from, const Route& route,
                     Visit visit) const {
    for (std::size_t hop = 0; hop < route.size(); ++hop) {
      const LitLink& link = links[route[hop]];
      const bool forwards = from == link.from;
      from = forwards ? link.to : link.from;
      const int huts = static_cast<int>(link.stretches.size()) - 1;
      for (int step = 0; step < huts; ++step) {
        const int at = forwards ? step : huts - step;
        visit(link, link.stretches[at].impairment,
              Site::at_hut(route[hop], link.stretches[forwards ? at : at - 1].hut), false);
      }
      visit(link, link.stretches[forwards ? huts : 0].impairment, Site::at_node(from),
            terminates(links, route, hop));
    }
  }

  /// Fills in all that follows from the usage's carriers and regenerators.
  void count(const std::vector<LitLink>& links, NodeIndex from, const Route& route, Usage& usage) const;

  /// What the path depends on, if it rides `spare_fibres` more on each link than its slots fill.
  [[nodiscard]] Parts parts_of(const Usage& usage, int spare_fibres = 0) const;
  /// What one link adds to that at the least, with this many amplified huts.
  [[nodiscard]] Parts parts_of_link(LinkIndex link, int huts, int carriers, bool has_terminals) const;

  /// Moves all that two paths both depend on from their own parts into the shared ones. `parts` must have
  /// each path's `parts_of`.
  void separate_common_parts(const std::vector<LitLink>& links, NodeIndex from, const RouteSet& routes,
                             const std::vector<Usage>& usages, int spare_fibres, DemandParts& parts) const;

 private:
  [[nodiscard]] bool terminates(const std::vector<LitLink>& links, const Route& route,
                                std::size_t hop) const {
    return hop + 1 == route.size() ||
           terminates_between(links[route[hop]].leased, links[route[hop + 1]].leased, architecture_);
  }

  const Problem* problem_;
  Architecture architecture_;
  const std::vector<Mode>* modes_;
};

/// The modes that can cross every link of the route.
[[nodiscard]] inline ModeSet modes_along(const std::vector<LitLink>& links, const Route& route) {
  ModeSet modes = every_mode;
  for (const LinkIndex link : route) modes &= links[link].modes;
  return modes;
}

[[nodiscard]] inline ModeSet modes_along(const std::vector<LitLink>& links, const RouteSet& routes) {
  ModeSet modes = every_mode;
  for (const Route& route : routes) modes &= modes_along(links, route);
  return modes;
}

[[nodiscard]] inline Path path_of(const Route& route, const Usage& usage) {
  return {.links = route,
          .regenerate_at = usage.regenerators,
          .mode = usage.carriers.mode,
          .carriers = usage.carriers.count,
          .restores = usage.restores()};
}

}  // namespace lightplan::core
