#include "planning/joint/chain.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lightplan::core {

Chain::Chain(const ProblemData& given_data, const std::vector<CandidatePool>& given_pools,
             const LineOptions& given_lines, Solution start, Random given_random)
    : data(given_data),
      pools(given_pools),
      lines(given_lines),
      solution(std::move(start)),
      random(given_random),
      evaluator_(data),
      rankings_(pools.size()) {
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    if (solution.choice(demand) != Solution::no_set) served.push_back(demand);
  }
}

void Chain::rank_sets() {
  std::vector<std::pair<Evaluation, int>> ranked;
  for (const DemandIndex demand : served) {
    const CandidatePool& pool = pools[demand];
    ranked.clear();
    for (const RouteSet& routes : pool.sets)
      ranked.emplace_back(evaluator_.evaluate(solution.links(), demand, pool, routes),
                          static_cast<int>(ranked.size()));
    std::ranges::stable_sort(
        ranked, [](const auto& one, const auto& other) { return one.first.better_than(other.first); });
    rankings_[demand].clear();
    for (const auto& [evaluation, choice] : ranked)
      rankings_[demand].push_back({choice, evaluation.conversions});
  }
}

Chain::Listed& Chain::draw_set(DemandIndex demand) {
  std::vector<Listed>& sets = rankings_[demand];
  const auto rank = static_cast<std::size_t>(std::pow(1.0 + sets.size(), random.uniform()));
  return sets[std::min(rank, sets.size()) - 1];
}

double Chain::draw_allowance() {
  return temperature == 0 ? 0 : -temperature * std::log(1 - random.uniform());
}

bool Chain::assign(DemandIndex demand, Listed& listed) {
  if (!solution.assign(demand, listed.choice)) return false;
  listed.conversions = solution.conversion_cost(demand);
  return true;
}

bool Chain::assign_cheapest(DemandIndex demand, LinkIndex avoided) {
  const int looked_at = avoided < 0 ? 8 : std::numeric_limits<int>::max();
  const auto crosses = [&](const Route& route) { return std::ranges::count(route, avoided) > 0; };
  Listed* best = nullptr;
  double least = infinite;
  for (int at = 0; at < std::min<int>(looked_at, std::ssize(rankings_[demand])); ++at) {
    Listed& listed = at < looked_at / 2 ? rankings_[demand][at] : draw_set(demand);
    if (avoided >= 0 && std::ranges::any_of(pools[demand].sets[listed.choice], crosses)) continue;
    const double cost = solution.link_cost_change(demand, listed.choice) + listed.conversions;
    if (cost < least) {
      least = cost;
      best = &listed;
    }
  }
  return best != nullptr && assign(demand, *best);
}

}  // namespace lightplan::core
