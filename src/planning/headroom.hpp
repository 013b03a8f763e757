#pragma once

#include <optional>
#include <string>
#include <vector>

#include "accounting/assessment.hpp"
#include "routing/overlap.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// Why a little more than the headroom could not be added.
struct Blockage {
  std::vector<Link>
      to_light;  ///< The links on which a fibre would be lit. One may be a lease that the design lacks.
  std::vector<Link> out_of_fibre;
  std::string shortfall;  ///< Where neither is the cause.
};

struct LinkRoom {
  LinkIndex link = 0;
  int load = 0;  ///< In slots, as is the next.
  int free_slots = 0;
};

struct PairHeadroom {
  NodeIndex from = 0;
  NodeIndex to = 0;
  double gbps = 0;
  RouteSet routes;  ///< From `from`, of the paths that would carry it.
  Blockage blockage;
};

struct Headroom {
  std::optional<double> growth;  ///< None where the design carries nothing.
  Blockage blockage;
  std::vector<LinkRoom> links;  ///< Those with a load, the first to fill first.
  std::optional<PairHeadroom> pair;
};

/// How much can be added to a design, all of which is taken as installed, with no further fibre. Each figure
/// is one that the planner has reached with the design's own settings, so a design that keeps this one and
/// adds that much lights none. It is found by bisection, in whole per cent and in whole carriers of the
/// lowest rate.
[[nodiscard]] Headroom headroom_of(const Design& design, const Assessment& assessment,
                                   const std::optional<std::pair<NodeIndex, NodeIndex>>& pair,
                                   const Control& control);

}  // namespace lightplan::core
