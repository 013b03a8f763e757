#pragma once

#include <cstdint>
#include <optional>

#include "model/equipment.hpp"
#include "model/network.hpp"

namespace lightplan::core {

/// The defaults are near those of the network EU in the report's Table 2.
struct NetworkRecipe {
  int nodes = 18;
  std::optional<int> links;       ///< By default 1.9 a node.
  std::optional<double> mean_km;  ///< Of a link. By default `usual_mean_km`, or what fits on a continent.
  double max_hut_km = 90;         ///< Huts lie from 5 km to this far apart.
  double max_pmd = 1;             ///< Coefficients run from 0.1 to this.
  double usual_mean_km = 800;
  bool huts_regenerate = true;
};

[[nodiscard]] NetworkRecipe network_recipe_for(const Equipment& equipment);

/// A network without demands in which every two nodes have two paths that share no node: a ring through all
/// nodes, and short links across it. A seed gives the same network on every platform. Throws InputError for a
/// recipe that cannot be met.
[[nodiscard]] Network generate_network(const NetworkRecipe& recipe, std::uint64_t seed);

}  // namespace lightplan::core
