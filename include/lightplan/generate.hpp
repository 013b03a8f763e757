#pragma once

#include <cstdint>
#include <optional>

#include "lightplan/problem.hpp"

// As `lightplan generate`, with the same defaults. A seed gives the same result on every platform.

namespace lightplan {

struct RandomNetworkOptions {
  int nodes = 18;
  std::optional<int> links{};  ///< By default 1.9 a node.
  std::optional<double>
      mean_km{};           ///< Of a link. By default 800 (coherent: 400), or what fits on a continent.
  double max_hut_km = 90;  ///< Huts lie from 5 km to this far apart.
  std::optional<double> max_pmd{};  ///< Coefficients run from 0.1 to this. By default 1 (coherent: 0.2).
  std::uint64_t seed = 1;
  Catalogue catalogue = Catalogue::report;
};

/// With the coherent catalogue and neither limit given, each is a service of 10 to 800 Gb/s.
struct RandomDemandOptions {
  std::optional<int> count{};            ///< By default 50, or one a pair of nodes if there are fewer.
  std::optional<int> min_wavelengths{};  ///< By default 10, or the largest if that is less.
  std::optional<int> max_wavelengths{};  ///< By default 80, or the smallest if that is more.
  std::uint64_t seed = 1;
};

/// A network without demands, in which every two nodes can be protected.
[[nodiscard]] LIGHTPLAN_API Problem generate_network(const RandomNetworkOptions& options = {});

/// The problem with random demands in place of its own.
[[nodiscard]] LIGHTPLAN_API Problem generate_demands(const Problem& problem,
                                                     const RandomDemandOptions& options = {});

}  // namespace lightplan
