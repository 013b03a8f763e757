#include "planning/generate/demands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "model/services.hpp"
#include "read/checks/limits.hpp"
#include "routing/weak_points.hpp"
#include "support/diagnostics.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace lightplan::core {

DemandRecipe demand_recipe_for(const Equipment& equipment) {
  if (equipment.modes.empty()) return {};
  // Ethernet's rates, the common ones more than once.
  return {.min_wavelengths = 1,
          .max_wavelengths = 4,
          .rates_gbps = {10, 100, 100, 100, 200, 400, 400, 400, 400, 800}};
}

std::vector<Demand> generate_demands(const Problem& problem, const DemandRecipe& recipe, std::uint64_t seed) {
  const std::vector<std::vector<NodeIndex>> parts = find_weak_points(problem).parts;
  std::vector<std::int64_t> pairs_up_to;  // By part, summed.
  std::int64_t pairs = 0;
  pairs_up_to.reserve(parts.size());
  for (const auto& part : parts)
    pairs_up_to.push_back(pairs += std::ssize(part) * (std::ssize(part) - 1) / 2);
  const std::int64_t count = recipe.count.value_or(std::min<std::int64_t>(50, pairs));
  if (pairs == 0) throw InputError("No link joins two nodes, so there can be no demand.");
  if (!valid::wavelengths.holds(recipe.min_wavelengths) ||
      !valid::wavelengths.holds(recipe.max_wavelengths) || recipe.min_wavelengths > recipe.max_wavelengths) {
    throw InputError(
        fmt::format("A demand cannot have from {} to {} wavelengths: --min-wavelengths must be at most "
                    "--max-wavelengths.",
                    recipe.min_wavelengths, recipe.max_wavelengths));
  }

  Random random(seed, 1);
  std::set<std::pair<NodeIndex, NodeIndex>> used;
  std::vector<Demand> demands;
  std::int64_t wavelengths = 0;
  std::map<std::pair<NodeIndex, NodeIndex>, std::size_t> demand_between;
  const Equipment& equipment = problem.equipment;
  const auto wavelengths_for = [&](double gbps) {
    return static_cast<int>(rounded_up_wavelengths(gbps / equipment.channel_gbps));
  };
  for (std::int64_t drawn = 0; drawn < count;) {
    if (std::ssize(used) == pairs) used.clear();
    const auto pair = static_cast<std::int64_t>(random.uniform() * static_cast<double>(pairs));
    const std::vector<NodeIndex>& part =
        parts[std::ranges::upper_bound(pairs_up_to, pair) - pairs_up_to.begin()];
    const NodeIndex from = random.pick(part);
    const NodeIndex to = random.pick(part);
    if (from == to || !used.insert(std::minmax(from, to)).second) continue;
    const std::string id = fmt::format("D{}", ++drawn);
    const double gbps =
        recipe.rates_gbps.empty()
            ? random.between(recipe.min_wavelengths, recipe.max_wavelengths) * equipment.channel_gbps
            : random.pick(recipe.rates_gbps);
    if (equipment.modes.empty()) {
      demands.push_back({id, from, to, wavelengths_for(gbps)});
    } else {
      const auto [entry, is_first] = demand_between.try_emplace(std::minmax(from, to), demands.size());
      if (is_first) demands.push_back({id, from, to});
      demands[entry->second].services.push_back({id, gbps});
    }
    wavelengths += wavelengths_for(gbps);
    if (wavelengths > limits::wavelengths) {
      throw InputError(
          fmt::format("These demands would pass the limit of {} wavelengths. Ask for fewer or smaller ones.",
                      with_thousands(limits::wavelengths)));
    }
  }
  for (Demand& demand : demands) demand.wavelengths = wavelengths_for(gbps_of(demand, equipment));
  return demands;
}

}  // namespace lightplan::core
