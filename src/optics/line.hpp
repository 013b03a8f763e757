#pragma once

#include <optional>
#include <vector>

#include "model/equipment.hpp"
#include "model/network.hpp"

namespace lightplan::core {

/// The slack in every comparison with a limit: km, noise shares and ps².
inline constexpr double reach_tolerance = 1e-6;

/// What a stretch of fibre does to a signal. Both parts add up along a segment.
struct Impairment {
  double noise = 0;  ///< As a share of the limit.
  double pmd_ps2 = 0;

  Impairment operator+(const Impairment& other) const {
    return {noise + other.noise, pmd_ps2 + other.pmd_ps2};
  }
  Impairment operator-(const Impairment& other) const {
    return {noise - other.noise, pmd_ps2 - other.pmd_ps2};
  }
  [[nodiscard]] bool within(const Impairment& limit) const {
    return noise <= limit.noise && pmd_ps2 <= limit.pmd_ps2;
  }
};

/// The most that one segment can take, tolerance included.
[[nodiscard]] inline Impairment reach_limit(const Equipment& equipment) {
  return {1 + reach_tolerance, equipment.pmd_limit_ps * equipment.pmd_limit_ps + reach_tolerance};
}

/// A link's ends and huts in one row: point 0 is its `from` node, point h + 1 is hut h, the last is `to`.
struct LinkProfile {
  std::vector<double> km;
  std::vector<double> pmd_ps2;  ///< Summed from point 0.
  std::vector<char> can_regenerate;

  [[nodiscard]] int last_point() const { return static_cast<int>(km.size()) - 1; }
};

[[nodiscard]] LinkProfile profile_of(const Link& link);

/// The smallest budget that covers a span, or nothing where it is longer than all.
[[nodiscard]] std::optional<LinkBudget> budget_for(double span_km, const Equipment& equipment);

struct Span {
  double km = 0;
  Impairment impairment;  ///< The noise is infinite where the line has no budget.
};

/// A line design: a link with its amplified huts chosen.
struct Line {
  std::vector<HutIndex> huts;
  std::vector<Span> spans;  ///< From the link's `from` node; span i ends at huts[i], the last at `to`.
  std::optional<LinkBudget> budget;
};

/// `huts` must rise.
[[nodiscard]] Line make_line(const LinkProfile& profile, std::vector<HutIndex> huts,
                             const Equipment& equipment);

/// Whether light can cross the line when it is regenerated at every hut that allows it.
[[nodiscard]] bool carries_light(const Line& line, const LinkProfile& profile, const Equipment& equipment);

}  // namespace lightplan::core
