#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "read/checks/name_index.hpp"
#include "read/formats/maps/drawn_map.hpp"

namespace lightplan::core {

/// The same for names that differ only in letter case, spaces and signs.
[[nodiscard]] std::string bare_name(std::string_view name);

/// Finds the links that a line's id, name or ends speak of.
class LineNames {
 public:
  /// `draft` has an entry for each node and link of `network`.
  LineNames(const Draft& draft, const Network& network);

  /// One link, or the parallel links that the name does not tell apart, or none. Rising.
  [[nodiscard]] std::vector<LinkIndex> links_of(const MappedSpan& line) const;

 private:
  /// By bare name. -1 where several bear it.
  using Bearers = std::unordered_map<std::string, int>;

  [[nodiscard]] std::vector<LinkIndex> links_by_sites(const std::string& text) const;
  [[nodiscard]] std::vector<LinkIndex> links_between(NodeIndex one, NodeIndex other) const;

  const Network& network_;
  NameIndex ids_{"link"};
  Bearers links_;
  Bearers sites_;  ///< A node, or for a hut its link, counted on from the last node.
  std::map<std::pair<NodeIndex, NodeIndex>, std::vector<LinkIndex>> by_ends_;
};

}  // namespace lightplan::core
