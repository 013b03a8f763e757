#pragma once

#include <array>
#include <string>
#include <vector>

#include "read/draft.hpp"

namespace lightplan::core {

/// A cable on a map.
struct MappedSpan {
  DraftLink link;                 ///< With its route as drawn, and the stated length, which may be in metres.
  std::array<DraftNode, 2> ends;  ///< All that the span says of its nodes. Their keys may be empty.
  std::string label;              ///< For messages.
  std::string name;
  std::string identity;  ///< Its own name and its keys. Only a line with the same can be a repeat of it.
  std::string own_id;    ///< Its property `id`, which its link may not bear.
  double gaps_km = 0;    ///< In its route, as `JoinedRoute` has them.
  std::vector<std::size_t> wide_gaps;  ///< The same.
  bool ends_are_hints = false;         ///< They may be no points of the map, and then do not count.
  bool is_exported = false;            ///< It is a link of one of our designs.
  std::array<bool, 2> added_ends{};    ///< The export drew the route on to that node.
};

inline constexpr std::string_view repeats_are_one_link =
    "A span that repeats another's route, name and keys is the same link";

/// A map's points and lines, before they are a network.
struct DrawnMap {
  Draft draft;                         ///< With a node for each point.
  std::vector<SiteKind> likely_kinds;  ///< By point: what it states, or else what its name and folders say.
  std::vector<MappedSpan> spans;
};

}  // namespace lightplan::core
