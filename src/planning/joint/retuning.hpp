#pragma once

#include <array>
#include <optional>

#include "planning/joint/path_pricer.hpp"

namespace lightplan::core {

/// The modes that one path of a set with a restoration path can take, while the others keep theirs.
[[nodiscard]] ModeSet modes_beside(const ProblemData& data, DemandIndex demand,
                                   const std::vector<Usage>& usages, int paths, int path);

/// The modes for lit paths whose terminals can light a restoration path of these carriers.
[[nodiscard]] ModeSet modes_that_light(const ProblemData& data, DemandIndex demand, const Carriers& held);

/// The modes for a restoration path that the terminals of these carriers can light.
[[nodiscard]] ModeSet modes_lit_by(const ProblemData& data, DemandIndex demand, const Carriers& lit);

/// The restoration path's carriers in the cheapest choice of modes for a whole set, as its transponder binds
/// the lit paths too. `price(path, mode)` is infinite where that does not cross or fit.
template <typename Price>
[[nodiscard]] const Carriers* cheapest_held_carriers(const ProblemData& data, const PathPricer& pricer,
                                                     DemandIndex demand, int paths, Price price) {
  const std::vector<Carriers>& options = data.carriers[demand];
  if (options.size() == 1) return options.data();
  std::array<std::optional<double>, most_modes> held_prices;
  const Carriers* best = nullptr;
  double least = infinite;
  for (const Carriers& lit : options) {
    if ((paths - 1) * pricer.least_terminal_cost(lit) >= least) break;
    double lit_price = 0;
    for (int path = 0; path + 1 < paths; ++path) lit_price += price(path, lit.mode);
    for (const Carriers& held : options) {
      if (lit_price >= least || !data.can_retune(lit, held)) continue;
      std::optional<double>& held_price = held_prices.at(held.mode);
      if (!held_price) held_price = price(paths - 1, held.mode);
      if (lit_price + *held_price >= least) continue;
      least = lit_price + *held_price;
      best = &held;
    }
  }
  return best;
}

}  // namespace lightplan::core
