#pragma once

#include <exception>
#include <map>
#include <utility>

#include "planning/outcome.hpp"

namespace lightplan::core {

/// Thrown where the channel plan finds no way to put whole carriers on some links within their `max_fibres`,
/// though their slots add up. The problem must then be planned again with these as `fragmented`.
struct FragmentedLinks : std::exception {
  explicit FragmentedLinks(std::map<LinkIndex, int> found) : links(std::move(found)) {}
  std::map<LinkIndex, int> links;  ///< Each with fewer slots than it was given.
};

/// A channel plan that costs no more than this many times the aggregate count is not worth a further try.
inline constexpr double cheap_channel_plan = 1.0075;

/// As in `SpectrumOptions`.
struct ChannelEffort {
  bool first_fit = false;
  int patience = 1;
};

/// Adds the channel plan. A target that is met in aggregate stays met, unless `max_fibres` is in the way, and
/// so does one that is met by what stands.
[[nodiscard]] Outcome with_channel_plan(const ProblemData& data, const Outcome& aggregate,
                                        const ChannelEffort& effort = {});

/// Lights the restoration paths of the demands that allow it and miss their targets, as far as there is room.
/// That takes rivals from the others, and gives them none.
[[nodiscard]] Outcome with_paths_lit_for_targets(const ProblemData& data, Outcome outcome);

}  // namespace lightplan::core
