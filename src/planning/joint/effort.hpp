#pragma once

#include <cstdint>

#include "planning/joint/search.hpp"

namespace lightplan::core {

/// The default effort, in units of work that do not depend on the machine.
struct Effort {
  int chains = 0;
  double work_a_chain = 0;  ///< For all rounds.
  /// A large network gets few moves for its size, and would not cool down from more.
  double temperature = 0;
  bool is_thorough = false;  ///< Whether it is worth three rounds, and searching all sets before each.

  /// For one chain of a round that has `share` of the work, and starts at `heat` times the temperature.
  [[nodiscard]] Schedule schedule(double heat, double share) const;
};

/// On a large network the luck of a chain evens out over the demands, so a second one gains nothing.
[[nodiscard]] bool is_large(const JointSearch& search);

/// The effort follows what there is to gain: the search's size, its choices, how full its links are, and the
/// gap that is left.
[[nodiscard]] Effort effort_for(const ProblemData& data, const JointSearch& search, double gap);

/// For each demand.
[[nodiscard]] std::int64_t bound_work(const ProblemData& data);
[[nodiscard]] std::int64_t route_work(const ProblemData& data);

}  // namespace lightplan::core
