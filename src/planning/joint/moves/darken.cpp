#include <algorithm>
#include <cstdint>
#include <vector>

#include "planning/joint/moves/moves.hpp"

namespace lightplan::core {

void darken(Chain& chain) {
  constexpr int most_moved = 16;
  constexpr int most_fibres = 4;
  Solution& solution = chain.solution;
  const int fibre_slots = chain.data.fibre_slots;
  const LinkIndex link = chain.random.below(chain.data.link_count());
  const int load = solution.load(link);
  if (load == 0 || load > most_fibres * fibre_slots) return;
  const bool goes_dark =
      load <= 2 * fibre_slots && std::ssize(solution.users(link)) <= most_moved && chain.random.chance(0.5);
  const int spare = solution.links()[link].spare_slots;
  const int load_left = goes_dark ? 0 : std::max(0, (load + spare - 1) / fibre_slots * fibre_slots - spare);
  if ((load - load_left) * std::ssize(solution.users(link)) > std::int64_t{most_moved} * load) return;
  std::vector<DemandIndex> users = solution.users(link);
  chain.random.shuffle(users);
  chain.attempt(chain.draw_allowance(), [&] {
    auto moved = users.begin();
    for (; solution.load(link) > load_left; ++moved) {
      if (solution.misses_target(*moved)) return false;
      if (solution.choice(*moved) != Solution::no_set) solution.assign(*moved, Solution::no_set);
    }
    return std::all_of(users.begin(), moved,
                       [&](DemandIndex user) { return chain.assign_cheapest(user, link); });
  });
}

}  // namespace lightplan::core
