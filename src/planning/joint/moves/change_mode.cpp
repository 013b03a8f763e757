#include "planning/joint/moves/moves.hpp"

namespace lightplan::core {

void change_mode(Chain& chain) {
  const DemandIndex demand = chain.random.pick(chain.served);
  if (chain.solution.misses_target(demand)) return;
  const int path = chain.random.below(std::ssize(chain.solution.routes(demand)));
  const ModeIndex mode = chain.random.pick(chain.data.carriers[demand]).mode;
  chain.attempt(chain.draw_allowance(), [&] { return chain.solution.retune(demand, path, mode); });
}

}  // namespace lightplan::core
