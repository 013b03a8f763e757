#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "model/network.hpp"
#include "read/risks/box_index.hpp"

namespace lightplan::core {

/// A part of a line, in km from its start.
struct KmRange {
  double from_km = 0;
  double to_km = 0;
};

/// Rising and apart, unless said otherwise.
using KmRanges = std::vector<KmRange>;

[[nodiscard]] double total_km(const KmRanges& ranges);
/// Of ranges in any order.
[[nodiscard]] KmRanges united(KmRanges ranges);
[[nodiscard]] KmRanges without(const KmRanges& ranges, const KmRanges& holes);

[[nodiscard]] SpacePoint in_space(const Place& place);
[[nodiscard]] double km_between(const SpacePoint& one, const SpacePoint& other);

/// A drawn line as straight segments in space, which follow the great circles between its points.
class SpaceLine {
 public:
  SpaceLine() = default;
  /// Points that are a few metres apart are thinned, so that work grows with the length and not the density.
  explicit SpaceLine(const Polyline& drawn);

  [[nodiscard]] std::size_t segments() const { return points_.empty() ? 0 : points_.size() - 1; }
  [[nodiscard]] const SpacePoint& point(std::size_t at) const { return points_[at]; }
  [[nodiscard]] double km_at(std::size_t at) const { return km_[at]; }
  [[nodiscard]] double km() const { return km_.back(); }

  /// The part of a segment that is within `km` of the straight line from `start` to `end`.
  [[nodiscard]] std::optional<KmRange> near(std::size_t segment, const SpacePoint& start,
                                            const SpacePoint& end, double km) const;
  [[nodiscard]] KmRanges around(const SpacePoint& centre, double km) const;
  [[nodiscard]] Polyline drawn(const KmRange& range) const;

 private:
  std::vector<SpacePoint> points_;
  std::vector<double> km_;  ///< Strictly rising.
};

}  // namespace lightplan::core
