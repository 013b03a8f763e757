#pragma once

#include <vector>

#include "spectrum/rival_budgets.hpp"
#include "support/control.hpp"

namespace lightplan::core {

struct SeatingRequest {
  const std::vector<StandingLink>* standing = nullptr;  ///< The fibres that stay as they are.
  const Plan* counted = nullptr;  ///< With the fibres that the aggregate count comes to.
  const RivalBudgets* budgets = nullptr;
  bool one_pass = false;
};

/// Gives fibres and slots to each path that has none, around those that have. Paths take their turns, and
/// restoration paths hold what others hold where they may. Those that needed a further fibre come earlier in
/// the next pass (squeaky-wheel optimisation), and the cheapest pass counts. Where `max_fibres` leaves no
/// other way, a path gets a regenerator at a node to change channel there.
///
/// Returns the links on which a path found no room. The design is then of no use.
[[nodiscard]] std::vector<LinkIndex> seat_open_paths(Design& design, const SeatingRequest& request,
                                                     const Control& control);

/// Gives each new fibre the smallest size that has its slots, and drops those that carry nothing.
void trim_new_fibres(Design& design, const std::vector<StandingLink>& standing);

}  // namespace lightplan::core
