#include "planning/rwa/slot_router.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace lightplan::core {
namespace {

/// Returns whether any layer came nearer, and is still below `cutoff`.
bool relax(const float* tail, const float* prices, float weight, float cutoff, float* head, int layers) {
  int nearer = 0;
#pragma omp simd reduction(| : nearer)
  for (int layer = 0; layer < layers; ++layer) {
    const float through = tail[layer] + prices[layer] + weight;
    nearer |= static_cast<int>(through < head[layer]) & static_cast<int>(through < cutoff);
    head[layer] = through < head[layer] ? through : head[layer];
  }
  return nearer != 0;
}

}  // namespace

std::optional<Route> SlotRouter::cheapest_route(const RouteRules& rules, Weights weights, int width,
                                                bool keeps_slots) {
  const int layers = map_.slots();
  prices_.resize(weights.size() * layers);
  for (LinkIndex link = 0; link < graph_.link_count(); ++link) {
    if (weights[link] != infinite)
      map_.price_slots(map_.whole(link), SlotMap::any_fibre, width, 1, row(prices_, link));
  }
  const int layer = keeps_slots ? best_layer(rules, weights) : 0;
  for (LinkIndex link = 0; link < graph_.link_count(); ++link) {
    const float* const prices = row(prices_, link);
    if (weights[link] != infinite)
      weights[link] += keeps_slots ? prices[layer] : *std::min_element(prices, prices + layers);
  }
  work_ += graph_.link_count() * (keeps_slots ? 4 : 4 + layers / 8);
  return rules.lightest_route(graph_, weights);
}

int SlotRouter::best_layer(const RouteRules& rules, const Weights& weights) {
  constexpr float unreached = std::numeric_limits<float>::infinity();
  const int layers = map_.slots();
  distances_.assign(static_cast<std::size_t>(graph_.node_count()) * layers, unreached);
  std::fill_n(row(distances_, rules.from), layers, 0.0F);
  const std::vector<double> to_go = graph_.distances_up_to(rules.to, rules.from, weights);
  const float* const at_goal = row(distances_, rules.to);
  const float* best = at_goal;
  std::vector<NodeIndex> queue = {rules.from};
  std::vector<char> is_queued(graph_.node_count());
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const NodeIndex node = queue[next];
    is_queued[node] = 0;
    for (const Graph::Arc& arc : graph_.arcs_from(node)) {
      if (weights[arc.link] == infinite) continue;
      work_ += 2 + layers / 32;
      const auto cutoff = *best == unreached ? unreached : static_cast<float>(*best - to_go[arc.head]);
      if (!relax(row(distances_, node), row(prices_, arc.link), static_cast<float>(weights[arc.link]), cutoff,
                 row(distances_, arc.head), layers))
        continue;
      if (arc.head == rules.to) {
        best = std::min_element(at_goal, at_goal + layers);
      } else if (std::exchange(is_queued[arc.head], 1) == 0) {
        queue.push_back(arc.head);
      }
    }
  }
  return static_cast<int>(best - at_goal);
}

}  // namespace lightplan::core
