#pragma once

#include <vector>

#include "availability/spares.hpp"

namespace lightplan::core {

/// Bit p stands for a demand's path p.
using PathBits = unsigned;

/// A design while links, nodes and risk groups fail one after the other, and none is mended.
class Outage {
 public:
  struct Carried {
    DemandIndex demand = 0;
    PathBits paths = 0;
  };

  /// The design must be valid, and outlive it.
  explicit Outage(const Design& design);
  Outage(const Outage&) = delete;
  Outage& operator=(const Outage&) = delete;

  /// By rising demand. A demand's own ends carry all its paths.
  [[nodiscard]] const std::vector<Carried>& carried_by(FailureIndex failure) const {
    return carried_[failure];
  }
  [[nodiscard]] PathBits all_paths(DemandIndex demand) const {
    return (1U << design_.plan.demands[demand].paths.size()) - 1;
  }

  /// Those that now need their restoration paths claim them, after those that were already waiting.
  void fail(FailureIndex failure);
  void mend_all();

  /// Those that have a path down, in the order in which they were hit.
  [[nodiscard]] const std::vector<DemandIndex>& touched() const { return touched_; }
  /// Those that are up, but for a restoration path that was claimed in vain.
  [[nodiscard]] PathBits paths_left(DemandIndex demand) const;
  /// Whether all that it has left is a restoration path whose channels or spares others have.
  [[nodiscard]] bool lost_contest(DemandIndex demand) const {
    return is_waiting(demand) && paths_left(demand) == 0;
  }
  [[nodiscard]] const Contest& contest() const { return contest_; }

 private:
  [[nodiscard]] PathBits restoration_bit(DemandIndex demand) const {
    return has_restoration(design_.plan.demands[demand].paths) ? (all_paths(demand) + 1) / 2 : 0;
  }
  [[nodiscard]] bool is_waiting(DemandIndex demand) const {
    return down_[demand] != 0 && (restoration_bit(demand) & ~down_[demand]) != 0 && !contest_.holds(demand);
  }

  const Design& design_;
  Spares spares_;
  Contest contest_;
  std::vector<std::vector<Carried>> carried_;  ///< By failure.
  std::vector<PathBits> down_;                 ///< By demand.
  std::vector<DemandIndex> touched_;
};

}  // namespace lightplan::core
