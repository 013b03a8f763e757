#pragma once

#include <optional>
#include <vector>

#include "model/equipment.hpp"
#include "model/network.hpp"
#include "optics/impairment.hpp"
#include "optics/modes.hpp"

namespace lightplan::core {

/// A link's ends and huts in one row: point 0 is its `from` node, point h + 1 is hut h, the last is `to`.
struct LinkProfile {
  /// All but the last two are summed from point 0.
  struct Point {
    double km = 0;
    double loss_db = 0;
    double pmd_ps2 = 0;
    double dispersion_ps_nm = 0;
    int measured_sections = 0;
    int fibre_type = 0;  ///< Of the section that ends here.
    bool can_regenerate = true;
    bool is_kept = false;  ///< A real hut beside an assumed one, which must not take its place.
  };
  std::vector<Point> points;

  [[nodiscard]] int last_point() const { return static_cast<int>(points.size()) - 1; }
  [[nodiscard]] double km(int start, int end) const { return points[end].km - points[start].km; }
  [[nodiscard]] double loss_db(int start, int end) const {
    return points[end].loss_db - points[start].loss_db;
  }
  [[nodiscard]] Impairment impairment(int start, int end, double noise) const {
    return {noise, points[end].pmd_ps2 - points[start].pmd_ps2,
            points[end].dispersion_ps_nm - points[start].dispersion_ps_nm};
  }
  /// The same link from its other end.
  [[nodiscard]] LinkProfile mirrored() const;
};

/// The decisions that make a line. Both lists rise.
struct LineSites {
  std::vector<HutIndex> amplified;
  /// Those of them that are fitted for regenerators. It matters only where that adds noise.
  std::vector<HutIndex> regenerating;
  bool operator==(const LineSites&) const = default;
};

struct Span {
  double km = 0;
  double loss_db = 0;
  Impairment impairment;       ///< The noise is infinite where a span of the line is too long.
  bool can_regenerate = true;  ///< At its end.
};

/// A line design: a link with its amplified huts chosen.
struct Line {
  std::vector<HutIndex> huts;
  std::vector<Span> spans;  ///< From the link's `from` node; span i ends at huts[i], the last at `to`.
  std::optional<LinkBudget> budget;  ///< Under the span table.

  /// The points of the link's profile at which a span starts and ends.
  [[nodiscard]] int start_of(int span) const { return span == 0 ? 0 : huts[span - 1] + 1; }
  [[nodiscard]] int end_of(int span, const LinkProfile& profile) const {
    return span < std::ssize(huts) ? huts[span] + 1 : profile.last_point();
  }
  [[nodiscard]] double noise() const;
  [[nodiscard]] std::vector<HutIndex> regenerating() const;
};

/// A line with no noise yet, for a reach rule to fill in. `huts` must rise.
[[nodiscard]] Line noiseless_line(const LinkProfile& profile, std::vector<HutIndex> huts);

/// The modes that can cross the line when they are regenerated at every hut that allows it.
[[nodiscard]] ModeSet modes_across(const Line& line, const std::vector<Mode>& modes);

/// The huts at which light from the `from` node is regenerated, each as late as it can be. The line must be
/// within `limit` when it is regenerated at all.
[[nodiscard]] std::vector<HutIndex> latest_regenerations(const Line& line, const Impairment& limit);

}  // namespace lightplan::core
