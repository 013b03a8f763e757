#pragma once

#include <vector>

#include "read/formats/maps/line_chains.hpp"

namespace lightplan::core {

/// How far a line may pass from a site that no line comes nearer to.
inline constexpr double lone_site_reach_km = 2;

/// A part of one line, in that line's direction, between two vertices.
struct LineStretch {
  int line = 0;
  int from = 0;
  int to = 0;
  Polyline course;
  double km = 0;
};

struct LineGraph {
  /// The sites, and then the places without one where lines end, meet or branch.
  std::vector<Place> vertices;
  std::vector<LineStretch> stretches;  ///< By line, and along it.
  std::vector<double> gaps_km;         ///< By line: what is bridged inside it.
  std::vector<NearPlace> drawn_in;     ///< Sites beyond the reach of lines that stop there all the same.
  std::vector<NearPlace> passed_by;    ///< Sites that a line comes near without stopping.
  std::vector<NearPlace>
      overshot;  ///< Sites past which a line runs so many km to nowhere. Those are cut off.
};

/// Splits lines at the sites within `reach_km` and where other lines end on them, and finds where they meet.
/// Lines that only cross do not. O((points + sites) log) unless they are heaped on one spot.
[[nodiscard]] LineGraph graph_of_lines(const std::vector<LooseLine>& lines, const std::vector<Place>& sites,
                                       double reach_km, MapEffort& effort);

/// Gives a course of two points a third, where it is part of a drawn one: two points are no course.
void mark_as_drawn(Polyline& course);

}  // namespace lightplan::core
