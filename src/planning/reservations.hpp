#pragma once

#include <vector>

#include "planning/problem_data.hpp"
#include "resources/ledger.hpp"

namespace lightplan::core {

/// Routes that have their slots, in the narrowest mode that their lines carry, and nothing else yet. Each
/// path can then take a wider mode where there is room, and is sure to have one.
struct Reservations {
  Ledger ledger;
  std::vector<std::vector<Usage>> usages;  ///< By demand and path.
};

/// The lists of links that some one mode must cross: each route, or with a restoration path all of them, as
/// its mode is then sure to suit the lit paths' terminals.
[[nodiscard]] RouteSet links_by_mode(const ProblemData& data, DemandIndex demand, const RouteSet& routes);

/// `routes` is by demand, and must keep the fibre limits. A line that leaves a route no mode, or none that
/// fits, gives way to the link's safest.
[[nodiscard]] Reservations reserve_slots(const ProblemData& data, std::vector<LitLink> links,
                                         const std::vector<RouteSet>& routes);

}  // namespace lightplan::core
