#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "accounting/rivals.hpp"
#include "spectrum/carrier_groups.hpp"

namespace lightplan::core {

/// Which restoration paths may hold one channel: those that no one failure makes claim it together, and whose
/// targets bear one more rival. A copy is the way to try a channel plan.
class RivalBudgets {
 public:
  /// `design` must outlive it and its copies. The demands from `first_open` on have no channels yet, and each
  /// of those that is isolated keeps more of its target in hand.
  RivalBudgets(const Design& design, DemandIndex first_open, const std::vector<Isolation>& isolation);

  [[nodiscard]] const Claims& claims_of(DemandIndex demand) const { return (*known_)[demand].claims; }
  /// Whether `demand` can take `other` as a rival beside those that were admitted since the last `settle`.
  [[nodiscard]] bool admit(DemandIndex demand, DemandIndex other);
  /// Makes `sharers`, which must have been admitted, its rivals.
  void settle(DemandIndex demand, const std::vector<DemandIndex>& sharers);

 private:
  struct Known {
    Claims claims;
    Rival as_rival;
  };
  struct Budget {
    double most_hazard = 0;
    RivalHazard spent;
    std::vector<DemandIndex> rivals;  ///< Rising.

    [[nodiscard]] bool has(DemandIndex other) const { return std::ranges::binary_search(rivals, other); }
  };

  void spend(DemandIndex demand, DemandIndex rival);

  std::shared_ptr<std::vector<Known>> known_;
  std::vector<std::optional<Budget>> budgets_;  ///< Of those with a target.
  std::optional<RivalHazard> promised_;         ///< With those that were admitted.
};

}  // namespace lightplan::core
