#pragma once

#include <compare>
#include <optional>
#include <string>
#include <vector>

#include "model/problem.hpp"
#include "model/settings.hpp"

namespace lightplan::core {

using ModeIndex = int;

/// A node, or a hut of a link.
struct Site {
  NodeIndex node = -1;
  LinkIndex link = -1;
  HutIndex hut = -1;

  [[nodiscard]] static Site at_node(NodeIndex node) { return {.node = node}; }
  [[nodiscard]] static Site at_hut(LinkIndex link, HutIndex hut) { return {.link = link, .hut = hut}; }
  [[nodiscard]] bool is_node() const { return node >= 0; }
  auto operator<=>(const Site&) const = default;
};

/// Neighbouring carriers of one path that stay together from end to end.
struct Block {
  int wavelengths = 0;
  std::vector<int> fibres;          ///< For each link of the path, from 0.
  std::vector<int> first_channels;  ///< For each lightpath: the first carrier's lowest slot, from 1.
  bool operator==(const Block&) const = default;
};

struct Path {
  std::vector<LinkIndex> links;  ///< From the demand's `from` to its `to`.
  /// In the path's order. Regenerators only: an opaque node's and a change of owner's terminals are implied.
  std::vector<Site> regenerate_at;
  std::vector<Block> blocks;  ///< Empty without a channel plan.
  ModeIndex mode = 0;
  int carriers = 0;  ///< Wavelengths in that mode, enough for all of the demand.
  bool operator==(const Path&) const = default;
};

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
  std::optional<double> lower_bound;
  std::vector<std::string> warnings;  ///< Links left out or short of fibre, advice, a search cut short.
  bool operator==(const Design&) const = default;
};

}  // namespace lightplan::core
