#pragma once

#include <array>
#include <functional>
#include <vector>

#include "planning/relaxation/linear_prices.hpp"

namespace lightplan::core {

/// What one demand's path pays on each link beside the linear prices. It never makes a crossing cost less
/// than nothing.
struct Tolls {
  Weights per_slot;
  Weights per_path;

  [[nodiscard]] double of(LinkIndex link, const Carriers& carriers) const {
    return per_slot[link] * carriers.slots * carriers.share + per_path[link];
  }
};

/// The A* heuristic for one destination: at least what a carrier has left to pay from each node, in each mode
/// and under each mix.
class Heuristic {
 public:
  using Bounds = std::array<double, wear_mixes.size()>;

  /// For all demands that end at `goal` and have only these modes. The arguments must outlive it.
  Heuristic(const ProblemData& data, const LinearPrices& linear, NodeIndex goal, ModeSet modes);
  /// For one demand that pays tolls.
  Heuristic(const ProblemData& data, const LinearPrices& linear, DemandIndex demand, const Tolls& tolls);

  [[nodiscard]] const LinearPrices& linear() const { return linear_; }
  /// For each of the carriers.
  [[nodiscard]] double toll(LinkIndex link, const Carriers& carriers) const {
    return tolls_ == nullptr ? 0 : tolls_->of(link, carriers) / carriers.charged();
  }
  [[nodiscard]] const Bounds& from(NodeIndex node, ModeIndex mode) const { return to_go_[mode][node]; }

 private:
  void add_mode(const ProblemData& data, NodeIndex goal, const Carriers& carriers);

  const LinearPrices& linear_;
  const Tolls* tolls_ = nullptr;
  std::vector<std::vector<Bounds>> to_go_;
};

/// Calls `task(demand, heuristic)` for every demand, in parallel, making each destination's heuristic once.
void for_each_with_heuristic(const ProblemData& data, const LinearPrices& linear,
                             const std::function<void(DemandIndex, const Heuristic&)>& task);

}  // namespace lightplan::core
