#include "planning/relaxation/heuristic.hpp"

#include <algorithm>
#include <utility>

#include "support/parallel.hpp"

namespace lightplan::core {

Heuristic::Heuristic(const ProblemData& data, const LinearPrices& linear, NodeIndex goal, ModeSet modes)
    : linear_(linear), to_go_(data.modes.size()) {
  for (ModeIndex mode = 0; mode < std::ssize(to_go_); ++mode) {
    if ((modes & only_mode(mode)) != 0) add_mode(data, goal, mode);
  }
}

Heuristic::Heuristic(const ProblemData& data, const LinearPrices& linear, DemandIndex demand, Tolls tolls)
    : linear_(linear),
      tolls_(std::move(tolls)),
      tolled_weights_(data.modes.size()),
      to_go_(data.modes.size()) {
  const std::vector<LineClass>& classes = linear.classes();
  for (int option = 0; const Carriers& carriers : data.carriers[demand]) {
    const std::vector<ClassPrices>& prices = linear.of(carriers.mode).by_class;
    const double a_carrier = 1 / carriers.charged();
    for (int mix = 0; mix < linear.mix_count(); ++mix) {
      Weights& weights = tolled_weights_[carriers.mode][mix];
      weights.assign(data.link_count(), infinite);
      for (int at = 0; at < std::ssize(classes); ++at) {
        double& least = weights[classes[at].link];
        least = std::min(least, std::max(0.0, prices[at].weights[mix] + a_carrier * toll(option, at)));
      }
    }
    add_mode(data, data.network.demands[demand].to, carriers.mode);
    ++option;
  }
}

void Heuristic::add_mode(const ProblemData& data, NodeIndex goal, ModeIndex mode) {
  const CarrierPrices& prices = linear_.of(mode);
  std::vector<ByMix>& to_go = to_go_[mode];
  to_go.resize(data.graph.node_count());
  for (int mix = 0; mix < linear_.mix_count(); ++mix) {
    const std::vector<double> distances = data.graph.distances(goal, weights(mode)[mix]);
    // The first terminal is already paid for.
    const double constant = prices.path_constants[mix] - prices.cheapest_terminal;
    for (std::size_t node = 0; node < to_go.size(); ++node) to_go[node][mix] = distances[node] + constant;
  }
}

void for_each_with_heuristic(const ProblemData& data, const LinearPrices& linear,
                             const std::vector<DemandIndex>& demands,
                             const std::function<void(DemandIndex, const Heuristic&)>& task,
                             const std::function<void()>& meanwhile) {
  // Short batches keep the threads busy where one node ends most demands.
  constexpr std::size_t batch_size = 16;
  std::vector<std::vector<DemandIndex>> batches;
  std::vector<int> open_batch(data.graph.node_count(), -1);
  for (const DemandIndex demand : demands) {
    int& batch = open_batch[data.network.demands[demand].to];
    if (batch < 0 || batches[batch].size() == batch_size) {
      batch = static_cast<int>(batches.size());
      batches.emplace_back();
    }
    batches[batch].push_back(demand);
  }
  parallel_for(
      static_cast<int>(batches.size()), data.settings.threads,
      [&](int batch) {
        ModeSet modes = 0;
        for (const DemandIndex demand : batches[batch]) modes |= data.modes_of(demand);
        const Heuristic heuristic(data, linear, data.network.demands[batches[batch].front()].to, modes);
        for (const DemandIndex demand : batches[batch]) task(demand, heuristic);
      },
      meanwhile);
}

}  // namespace lightplan::core
