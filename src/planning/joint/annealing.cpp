#include "planning/joint/annealing.hpp"

#include <algorithm>
#include <cmath>

#include "planning/joint/moves/moves.hpp"

namespace lightplan::core {
namespace {

constexpr int stages = 40;
/// The last stages are a plain descent.
constexpr int cold_stages = 2;
constexpr int most_rankings = 4;
/// Ranking the sets may take one part in this many of the work.
constexpr int ranking_one_in = 6;
/// Within a stage the moves take this many turns.
constexpr int turns = 16;

struct MoveShare {
  void (*move)(Chain&);
  double share;  ///< Of the work.
};

std::vector<MoveShare> moves_for(const ProblemData& data) {
  const double lines = data.is_opaque() ? 0.1 : 0.4;
  const double modes = data.modes.size() > 1 ? 0.03 : 0;
  const double routes = 1 - lines - modes;
  // Most links are too full to darken, so that move goes by count and not by work.
  const auto move_several = [](Chain& chain) { chain.random.chance(0.9) ? regroup(chain) : darken(chain); };
  return {{change_line, lines}, {change_mode, modes}, {reroute, routes / 2}, {move_several, routes / 2}};
}

/// The price of one more fibre on a link in use, unless that dwarfs what a demand's choices change.
double typical_change(const Chain& chain) {
  constexpr double least_share_of_a_demand = 1e-3;
  constexpr double most_share_of_a_demand = 0.15;
  double sum = 0;
  int lit = 0;
  for (LinkIndex link = 0; link < chain.data.link_count(); ++link) {
    if (chain.solution.load(link) == 0) continue;
    const LitLink& lit_link = chain.solution.links()[link];
    sum += lit_link.cost(chain.data.fibre_slots - lit_link.spare_slots);
    ++lit;
  }
  const double a_demand = chain.solution.cost() / static_cast<double>(chain.served.size());
  return std::clamp(sum / lit, least_share_of_a_demand * a_demand, most_share_of_a_demand * a_demand);
}

}  // namespace

Solution anneal(const ProblemData& data, const std::vector<CandidatePool>& pools, const LineOptions& options,
                const Solution& start, const Schedule& schedule, Random random) {
  Chain chain(data, pools, options, start, random);
  Solution best = start;
  if (chain.served.empty()) return best;
  const std::vector<MoveShare> moves = moves_for(data);
  const double scale = typical_change(chain);
  const std::int64_t last_work = chain.work() + schedule.work;
  chain.rank_sets();
  const std::int64_t ranking_work = 1 + chain.work() - (last_work - schedule.work);
  const auto rankings =
      std::clamp<std::int64_t>(schedule.work / ranking_work / ranking_one_in, 1, most_rankings);
  for (int stage = 0; stage < stages && !data.control.should_stop(); ++stage) {
    if (stage * rankings / stages != (stage - 1) * rankings / stages) chain.rank_sets();
    const double cooling = std::pow(schedule.last_temperature / schedule.first_temperature,
                                    stage / (stages - cold_stages - 1.0));
    chain.temperature = stage + cold_stages < stages ? scale * schedule.first_temperature * cooling : 0;
    const std::int64_t stage_work =
        std::max((last_work - chain.work()) / (stages - stage), schedule.work / stages / 4);
    for (int turn = 0; turn < turns && !data.control.should_stop(); ++turn) {
      for (const auto& [move, share] : moves) {
        const std::int64_t until = chain.work() + static_cast<std::int64_t>(share * stage_work / turns);
        for (; share > 0 && chain.work() <= until; chain.add_work(10)) move(chain);
      }
    }
    if (chain.solution.better_than(best)) best = chain.solution;
  }
  return best;
}

}  // namespace lightplan::core
