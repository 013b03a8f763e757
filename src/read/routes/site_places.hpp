#pragma once

#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "read/formats/maps/drawn_map.hpp"
#include "read/formats/remarks.hpp"

namespace lightplan::core {

/// A map's points, by their names and ids.
class NamedPoints {
 public:
  explicit NamedPoints(const DrawnMap& map);

  /// Of those that bear the node's name, the nearest to `known`. Nothing, and a warning, where they are all
  /// far from it, or where there is none to choose by and they are far apart.
  [[nodiscard]] std::optional<Place> place_of(const DraftNode& node, const std::optional<Place>& known,
                                              Remarks& remarks) const;

 private:
  std::unordered_map<std::string, std::vector<Place>> places_;
};

/// The lines that name each link, or each set of parallel links.
using NamedLines = std::map<std::vector<LinkIndex>, std::vector<int>>;

/// Gives nodes without a place the ends of the lines that name their links.
void place_at_line_ends(const NamedLines& named, const std::vector<MappedSpan>& lines, const Network& network,
                        std::vector<std::optional<Place>>& places, Remarks& remarks);

}  // namespace lightplan::core
