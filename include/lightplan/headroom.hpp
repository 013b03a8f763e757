#pragma once

#include <optional>
#include <string>

#include "lightplan/design.hpp"

namespace lightplan {

/// The flags of `lightplan headroom`. Give both nodes or neither.
struct HeadroomOptions {
  std::optional<std::string> from_node{};
  std::optional<std::string> to_node{};
  int threads = 0;  ///< 0: one a core. It never changes the result.
};

struct Headroom {
  std::optional<double>
      growth;                  ///< The factor by which all traffic can grow. None where there is no traffic.
  std::optional<double> gbps;  ///< What can be added between the two nodes.
  Report report{};             ///< With the routes, the links that fill first, and what blocks more.
};

/// How much a design that keeps this one can add before it lights a fibre. It plans that many times over.
[[nodiscard]] LIGHTPLAN_API Headroom headroom(const Design& design, const HeadroomOptions& options = {},
                                              const Control& control = {});

}  // namespace lightplan
