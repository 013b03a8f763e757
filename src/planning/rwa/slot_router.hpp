#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "routing/route_rules.hpp"
#include "spectrum/slot_map.hpp"

namespace lightplan::core {

/// Finds routes by what their slots would eject: shortest paths in the layered graph, with a layer for each
/// first slot. All layers are relaxed side by side (Bellman and Ford).
class SlotRouter {
 public:
  /// The arguments must outlive it.
  SlotRouter(const Graph& graph, SlotMap& map) : graph_(graph), map_(map) {}

  /// The route on which `width` neighbouring slots and the `weights` cost least. Unless it `keeps_slots`,
  /// each link may have others.
  [[nodiscard]] std::optional<Route> cheapest_route(const RouteRules& rules, Weights weights, int width,
                                                    bool keeps_slots);
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  [[nodiscard]] int best_layer(const RouteRules& rules, const Weights& weights);
  [[nodiscard]] float* row(std::vector<float>& table, int index) const {
    return &table[static_cast<std::size_t>(index) * map_.slots()];
  }

  const Graph& graph_;
  SlotMap& map_;
  std::vector<float> prices_;     ///< By link and layer.
  std::vector<float> distances_;  ///< By node and layer.
  std::int64_t work_ = 0;
};

}  // namespace lightplan::core
