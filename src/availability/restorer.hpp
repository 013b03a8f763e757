#pragma once

#include <compare>
#include <optional>
#include <queue>
#include <vector>

#include "availability/spares.hpp"

namespace lightplan::core {

/// The controller of a simulation: it gives out restoration paths in the order of the claims, and keeps the
/// times at which a demand must be looked at again. Times are in hours.
class Restorer {
 public:
  struct Wake {
    double time = 0;
    DemandIndex demand = 0;
    auto operator<=>(const Wake&) const = default;
  };

  /// `spares` must outlive it.
  Restorer(const Spares& spares, double switching_hours);

  /// Whether the demand needs its restoration path, and could use it.
  void set_need(DemandIndex demand, bool needs, double now);
  [[nodiscard]] bool carries(DemandIndex demand, double now) const {
    return contest_.holds(demand) && now >= lit_at_[demand];
  }

  void wake_at(double time, DemandIndex demand);
  /// Takes the earliest, unless it is after `latest`.
  [[nodiscard]] std::optional<Wake> next_wake(double latest);

 private:
  bool grant(DemandIndex demand, double now);

  Contest contest_;
  double switching_hours_;
  std::vector<double> lit_at_;  ///< By demand, as is the next.
  std::vector<double> last_wake_;
  std::vector<DemandIndex> waiting_;
  std::priority_queue<Wake, std::vector<Wake>, std::greater<>> wakes_;
};

}  // namespace lightplan::core
