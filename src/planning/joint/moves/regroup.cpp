#include <algorithm>
#include <vector>

#include "planning/joint/moves/moves.hpp"

namespace lightplan::core {

void regroup(Chain& chain) {
  constexpr int most_others = 3;
  Solution& solution = chain.solution;
  Random& random = chain.random;
  const DemandIndex first = random.pick(chain.served);
  Chain::Listed& listed = chain.draw_set(first);
  if (solution.misses_target(first) || listed.choice == solution.choice(first)) return;
  const RouteSet& routes =
      chain.pools[first].sets[random.chance(0.5) ? listed.choice : solution.choice(first)];
  const LinkIndex link = random.pick(random.pick(routes));
  std::vector<DemandIndex> others;
  others.reserve(most_others);
  for (int draws = random.between(1, most_others); draws > 0 && !solution.users(link).empty(); --draws) {
    const DemandIndex other = random.pick(solution.users(link));
    if (other != first && !solution.misses_target(other) && std::ranges::count(others, other) == 0)
      others.push_back(other);
  }
  chain.attempt(chain.draw_allowance(), [&] {
    for (const DemandIndex other : others) solution.assign(other, Solution::no_set);
    return solution.link_cost_change(first, listed.choice) != infinite && chain.assign(first, listed) &&
           std::ranges::all_of(others, [&](DemandIndex other) { return chain.assign_cheapest(other); });
  });
}

}  // namespace lightplan::core
