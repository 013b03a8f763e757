#pragma once

#include <array>
#include <string>
#include <vector>

#include "read/formats/maps/measured_line.hpp"
#include "read/formats/maps/route_parts.hpp"

namespace lightplan::core {

/// Operators' routes stop up to 5 km short of their nodes.
inline constexpr double node_snap_km = 10;
/// A site's pin is on its building, and the cable in the street.
inline constexpr double site_reach_km = 0.2;
/// A line that ends this near to another ends on it.
inline constexpr double branch_reach_km = 0.05;

/// A line that does not say which sites it joins.
struct LooseLine {
  std::string name;
  JoinedRoute route;
};

/// Lines end to end, as far as nothing branches.
struct LineChain {
  struct Piece {
    int line = 0;
    double start_km = 0;
    bool is_turned = false;
    std::size_t first_point = 0;  ///< In its line.
  };

  MeasuredLine course;
  std::vector<Piece> pieces;
  std::array<int, 2> ends{};  ///< Chains that meet have the same number there, as have the ends of a ring.
};

struct LineChains {
  std::vector<LineChain> chains;
  int end_count = 0;            ///< Their numbers are below this.
  std::vector<double> gaps_km;  ///< By line: what is bridged inside it.
};

/// Joins two lines where they alone meet, or alone bear one name, or face each other across a small gap.
/// A line is parted at a wide gap, unless nothing else is at the gap's ends.
[[nodiscard]] LineChains chain_lines(const std::vector<LooseLine>& lines, const PlaceIndex& sites,
                                     MapEffort& effort);

}  // namespace lightplan::core
