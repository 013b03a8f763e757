#pragma once

#include <limits>
#include <vector>

#include "model/design.hpp"
#include "optics/line.hpp"

namespace lightplan::core {

/// An amplified site of a path, after the first.
struct Stop {
  static constexpr double no_room = std::numeric_limits<double>::infinity();

  Impairment span;  ///< Of the span that ends here.
  Site site;
  double price = 0;        ///< Of regenerating here, or `no_room`.
  bool terminals = false;  ///< The segment ends here anyway, and `price` is that of the terminals.
};

/// Appends the stops of a link crossed from one end to the other. `hut_price(hut)` prices a regeneration.
/// The far node comes last, for the caller to price.
template <typename HutPrice>
void append_stops(std::vector<Stop>& stops, LinkIndex link, const Line& line, bool forwards,
                  NodeIndex far_node, HutPrice hut_price) {
  const int huts = static_cast<int>(line.huts.size());
  for (int step = 0; step < huts; ++step) {
    const HutIndex hut = line.huts[forwards ? step : huts - 1 - step];
    stops.push_back(
        {line.spans[forwards ? step : huts - step].impairment, Site::at_hut(link, hut), hut_price(hut)});
  }
  stops.push_back({line.spans[forwards ? huts : 0].impairment, Site::at_node(far_node)});
}

/// The report's walk: regenerate at the last site within reach. With `relocate`, a regeneration at a hut
/// moves back to the last node since the previous conversion. Every line must carry light.
[[nodiscard]] std::vector<Site> regenerate_late(const std::vector<Stop>& stops, const Impairment& limit,
                                                bool relocate);

/// Finds the cheapest regeneration sites that keep every segment within reach, in O(stops).
/// It is a class only to keep its buffers between calls.
class RegeneratorPlacer {
 public:
  /// Fills `chosen` with the indices of all stops where a segment ends, in order. The last stop must have
  /// terminals, and every line must carry light.
  void place(const std::vector<Stop>& stops, const Impairment& limit, std::vector<int>& chosen);

 private:
  struct Start {
    int stop;
    double cost;
    Impairment before;
  };
  std::vector<Start> starts_;
  std::vector<int> previous_;
};

}  // namespace lightplan::core
