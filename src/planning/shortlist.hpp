#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "resources/standing.hpp"
#include "support/control.hpp"

namespace lightplan::core {

/// Keeps the design that falls short by the fewest Gb/s, the earliest year and the gravest kind first, and
/// then has the least present value.
class Shortlist {
 public:
  /// Returns whether it is the best so far.
  bool offer(std::optional<Design> design);
  /// Of the best so far.
  [[nodiscard]] double present_value() const { return best_rank_.present_value; }
  [[nodiscard]] bool serves_all() const {
    return std::ranges::all_of(best_rank_.by_year, [](const ShortGbps& gbps) { return gbps == ShortGbps(); });
  }
  [[nodiscard]] Design best() && { return std::move(best_).value(); }

 private:
  using ShortGbps = std::array<double, shortfall_names.size()>;
  struct Rank {
    std::vector<ShortGbps> by_year;
    double present_value = 0;
    auto operator<=>(const Rank&) const = default;
  };

  std::optional<Design> best_;
  Rank best_rank_;
};

/// For a design that was made in several runs: puts each demand's most reliable path first, as later openings
/// can change which that is, and proves a bound that holds however the work was split.
void judge_as_a_whole(const Standing& standing, Design& design, const Control& control);

}  // namespace lightplan::core
