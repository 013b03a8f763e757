#pragma once

#include <vector>

#include "read/formats/maps/place_index.hpp"
#include "read/routes/found_courses.hpp"
#include "read/routes/site_places.hpp"

namespace lightplan::core {

/// Gives links the lines that name them, where those run between their nodes.
class NamedCourses {
 public:
  NamedCourses(const NamedLines& named, const std::vector<MappedSpan>& lines, FoundCourses& found,
               Remarks& remarks);

  /// Where the lines reach both nodes without a gap. Marks them in `is_taken`.
  void match_whole(std::vector<char>& is_taken);
  /// For links that still lack a course: lines that are not taken will do with gaps, or short of a node.
  void match_rough(std::vector<char>& is_taken);

 private:
  [[nodiscard]] const Polyline& route_of(int line) const { return lines_[line].link.link.route; }
  [[nodiscard]] std::vector<LinkIndex> lacking(const std::vector<LinkIndex>& links) const;
  [[nodiscard]] bool is_anchored(const Link& link) const;
  [[nodiscard]] double straight_km(const Link& link) const;
  [[nodiscard]] bool reaches_both_nodes(const Link& link, const Polyline& route) const;
  bool take_exported(LinkIndex link, int line);
  void match_group(const std::vector<LinkIndex>& links, const std::vector<int>& group,
                   std::vector<char>& is_taken);

  const NamedLines& named_;
  const std::vector<MappedSpan>& lines_;
  FoundCourses& found_;
  const Network& network_;
  Remarks& remarks_;
  PlaceIndex anchors_;
};

}  // namespace lightplan::core
