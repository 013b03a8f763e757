#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/problem.hpp"
#include "model/settings.hpp"

namespace lightplan::core {

/// A way in which a demand gets less than it asked for.
struct Shortfall {
  enum class Kind {
    unserved,       ///< No path.
    too_few_paths,  ///< Some, but fewer than asked.
    shared,         ///< Its two paths share a node, a link or a risk group.
    over_target,
  };
  Kind kind = Kind::unserved;
  std::string cause;   ///< A whole sentence that starts with the demand's label.
  std::string remedy;  ///< A whole sentence.
  bool operator==(const Shortfall&) const = default;
};

inline constexpr std::array<std::string_view, 4> shortfall_names = {"unserved", "too-few-paths", "shared",
                                                                    "over-target"};

struct DemandPlan {
  std::vector<Path> paths;  ///< The working path, which is the most reliable, comes first.
  std::vector<Shortfall> shortfalls;
  bool operator==(const DemandPlan&) const = default;
};

struct LinkPlan {
  std::vector<HutIndex> amplified;  ///< Rising. Empty on a dark link.
  std::vector<int> fibres;          ///< The lit fibres' sizes.
  /// With years: when each is bought, and nothing for one that is installed. Those come first.
  std::vector<std::optional<int>> fibre_years;
  std::optional<int> runs_out_in;  ///< The first year in which a path finds no room on it.
  bool operator==(const LinkPlan&) const = default;
};

/// A planner's decisions, in the network's order. Cost, bill and unavailability follow from them.
struct Plan {
  std::vector<LinkPlan> links;
  std::vector<DemandPlan> demands;
  bool operator==(const Plan&) const = default;
};

struct Design {
  Problem problem;  ///< With the generated leases that are lit.
  Settings settings;
  Plan plan;
  std::optional<double> lower_bound;  ///< On what must be bought.
  std::vector<std::string> warnings;  ///< Links left out or short of fibre, advice, a search cut short.
  bool operator==(const Design&) const = default;
};

}  // namespace lightplan::core
