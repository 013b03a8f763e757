#pragma once

#include <compare>
#include <optional>
#include <vector>

namespace lightplan::core {

using NodeIndex = int;
using LinkIndex = int;
using HutIndex = int;  ///< Within its link.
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
  /// It is held for a failure, and then lit by the end terminals of a lit path. Only a last path can be.
  bool restores = false;
  bool operator==(const Path&) const = default;
};

[[nodiscard]] inline bool has_restoration(const std::vector<Path>& paths) {
  return !paths.empty() && paths.back().restores;
}

/// What the input says of a path that stands. A design assumes the rest.
struct KnownPath {
  std::vector<LinkIndex> links;
  std::optional<ModeIndex> mode;
  std::optional<int> carriers;
  std::optional<std::vector<Site>> regenerate_at;
  std::vector<Block> blocks;          ///< One may lack its fibres, or have one channel for all its segments.
  std::vector<double> frequency_thz;  ///< In place of blocks: each carrier's centre, from end to end.
  bool restores = false;

  [[nodiscard]] static KnownPath of(const Path& path) {
    return {path.links, path.mode, path.carriers, path.regenerate_at, path.blocks, {}, path.restores};
  }
  bool operator==(const KnownPath&) const = default;
};

}  // namespace lightplan::core
