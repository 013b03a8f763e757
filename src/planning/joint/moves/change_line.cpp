#include <optional>
#include <utility>

#include "planning/joint/moves/moves.hpp"

namespace lightplan::core {
namespace {

bool relight_at_random(Chain& chain, LinkIndex link) {
  // How often the paths are drawn to one hut, with the line changed or as it is.
  constexpr double gathering_share = 0.1;
  Random& random = chain.random;
  std::optional<Line> line = chain.lines.propose(chain.solution.ledger(), link, random);
  chain.add_work(40);
  if (!line && !random.chance(gathering_share)) return false;
  const bool gathers = !line || random.chance(gathering_share);
  if (!line) line = chain.solution.links()[link].line;
  const HutIndex favoured = gathers && !line->huts.empty() ? random.pick(line->huts) : -1;
  return chain.solution.relight(link, std::move(*line), favoured);
}

}  // namespace

void change_line(Chain& chain) {
  constexpr double one_link_share = 0.7;
  Solution& solution = chain.solution;
  Random& random = chain.random;
  if (random.chance(one_link_share)) {
    const LinkIndex link = random.below(chain.data.link_count());
    if (solution.load(link) > 0)
      chain.attempt(chain.draw_allowance(), [&] { return relight_at_random(chain, link); });
    return;
  }
  const DemandIndex demand = random.pick(chain.served);
  Chain::Listed& listed = chain.draw_set(demand);
  const bool moves = random.chance(0.5) && !solution.misses_target(demand) &&
                     solution.link_cost_change(demand, listed.choice) != infinite;
  chain.attempt(chain.draw_allowance(), [&] {
    if (moves && !chain.assign(demand, listed)) return false;
    const Route& route = random.pick(solution.routes(demand));
    return relight_at_random(chain, random.pick(route)) &&
           ((moves && random.chance(0.5)) || relight_at_random(chain, random.pick(route)));
  });
}

}  // namespace lightplan::core
