#pragma once

#include <vector>

#include "model/design.hpp"

namespace lightplan::core {

/// Sets some demands aside from a channel plan, and afterwards gives each of their paths fibres of its own.
/// Such a path rides no more amplifiers than the aggregate count assumes, so a target that is met there is
/// met as built.
class OwnFibres {
 public:
  /// Takes the paths of the `wanted` demands out of the plan, where `max_fibres` leaves room for that, and
  /// lights aggregate fibres for the rest.
  OwnFibres(const Problem& problem, const std::vector<DemandIndex>& wanted, Plan& plan);

  /// The problem with the fibres that are left for the others.
  [[nodiscard]] const Problem& rest() const { return rest_; }

  /// Puts the paths back, after the others have their channels.
  void give_back(Architecture architecture, Plan& plan);

 private:
  /// The widths of the blocks of a demand's path: full fibres, and the remainder.
  [[nodiscard]] std::vector<int> widths_of(DemandIndex demand) const;

  Problem rest_;
  std::vector<std::pair<DemandIndex, std::vector<Path>>> set_aside_;
};

}  // namespace lightplan::core
