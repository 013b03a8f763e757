#pragma once

#include <optional>
#include <vector>

#include "optics/reach_rule.hpp"

namespace lightplan::core {

/// What a line design is judged by: the price of an amplified hut, and of a regeneration at one.
struct LinePrices {
  double amplifier = 0;
  double regeneration = 0;

  /// For light that has the link to itself, and can cross the line.
  [[nodiscard]] double of(const Line& line, const Impairment& limit) const {
    return line.huts.size() * amplifier + latest_regenerations(line, limit).size() * regeneration;
  }
};

/// The cheapest line of a graph for a link on its own, or nothing where light cannot cross. It is exact but
/// on links with hundreds of huts, where it regenerates at only some. O(huts x `segment_work`).
[[nodiscard]] std::optional<LineSites> cheapest_sites(const LinkProfile& profile, const SpanGraph& graph,
                                                      const LinePrices& prices, const Impairment& limit);

/// What a reach rule makes of one link.
struct LinkOptics {
  LinkOptics() = default;
  LinkOptics(const Link& link, const ReachRule& rule);
  /// With these huts amplified and no others, so with no graphs. With `takes_more_noise`, the safest line is
  /// fitted for regenerators at all of them where that lets more modes cross.
  LinkOptics(const Link& link, const ReachRule& rule, const LineSites& fixed, bool takes_more_noise);

  LinkProfile profile;
  std::vector<SpanGraph> graphs;
  ModeSet modes = 0;  ///< That can cross it; none where it cannot be lit, and the lines then mean nothing.
  Line usual;         ///< As a planner who looks at this link alone would build it.
  Line safest;        ///< It carries all of `modes`.
  int fewest_huts = 0;
};

}  // namespace lightplan::core
