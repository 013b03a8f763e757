#pragma once

#include <functional>
#include <vector>

#include "planning/relaxation/linear_prices.hpp"

namespace lightplan::core {

/// What one demand's path pays beside the linear prices: by its option of carriers, and then by line class.
/// It never makes a crossing cost less than nothing.
using Tolls = std::vector<const float*>;

/// The A* heuristic for one destination: at least what a carrier has left to pay from each node, in each mode
/// and under each mix.
class Heuristic {
 public:
  /// For all demands that end at `goal` and have only these modes. The arguments must outlive it.
  Heuristic(const ProblemData& data, const LinearPrices& linear, NodeIndex goal, ModeSet modes);
  /// For one demand that pays tolls.
  Heuristic(const ProblemData& data, const LinearPrices& linear, DemandIndex demand, Tolls tolls);

  [[nodiscard]] const LinearPrices& linear() const { return linear_; }
  /// For the whole path.
  [[nodiscard]] double toll(int option, int line_class) const {
    return tolls_.empty() ? 0 : tolls_[option][line_class];
  }
  /// Those of the linear prices, with the tolls.
  [[nodiscard]] const LinkWeights& weights(ModeIndex mode) const {
    return tolls_.empty() ? linear_.of(mode).weights : tolled_weights_[mode];
  }
  [[nodiscard]] const ByMix& from(NodeIndex node, ModeIndex mode) const { return to_go_[mode][node]; }

 private:
  void add_mode(const ProblemData& data, NodeIndex goal, ModeIndex mode);

  const LinearPrices& linear_;
  Tolls tolls_;
  std::vector<LinkWeights> tolled_weights_;  ///< By mode.
  std::vector<std::vector<ByMix>> to_go_;
};

/// Calls `task(demand, heuristic)` for each of the demands, in parallel, making each destination's heuristic
/// once. `meanwhile` is as for `parallel_for`.
void for_each_with_heuristic(const ProblemData& data, const LinearPrices& linear,
                             const std::vector<DemandIndex>& demands,
                             const std::function<void(DemandIndex, const Heuristic&)>& task,
                             const std::function<void()>& meanwhile = {});

}  // namespace lightplan::core
