#include "planning/joint/moves/moves.hpp"

namespace lightplan::core {

void reroute(Chain& chain) {
  // The conversions last seen may be stale, so a few sets that look too dear are tried all the same.
  constexpr double unpromising_share = 0.05;
  Solution& solution = chain.solution;
  const DemandIndex demand = chain.random.pick(chain.served);
  Chain::Listed& listed = chain.draw_set(demand);
  const double link_change = solution.link_cost_change(demand, listed.choice);
  if (link_change == infinite) return;
  if (solution.misses_target(demand)) {
    const double minutes = solution.minutes(demand);
    chain.attempt(infinite,
                  [&] { return chain.assign(demand, listed) && solution.minutes(demand) < minutes; });
    return;
  }
  const double allowance = chain.draw_allowance();
  const bool promising = listed.choice != solution.choice(demand) &&
                         link_change + listed.conversions - solution.conversion_cost(demand) <= allowance;
  if (promising || chain.random.chance(unpromising_share))
    chain.attempt(allowance, [&] { return chain.assign(demand, listed); });
}

}  // namespace lightplan::core
