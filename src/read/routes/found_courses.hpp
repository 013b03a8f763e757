#pragma once

#include <optional>
#include <set>
#include <vector>

#include "model/network.hpp"
#include "read/formats/remarks.hpp"

namespace lightplan::core {

inline constexpr std::string_view courses_with_gaps =
    "Courses whose lines have gaps cross those straight, and may miss a shared trench there";

/// The courses that a network's links have been given so far.
class FoundCourses {
 public:
  /// `anchors` has for each node the place at which lines should end, where that is known.
  FoundCourses(const Network& network, std::vector<std::optional<Place>> anchors, Remarks& remarks)
      : network_(network), anchors_(std::move(anchors)), remarks_(remarks), courses_(network.links.size()) {}

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const std::optional<Place>& anchor(NodeIndex node) const { return anchors_[node]; }
  [[nodiscard]] const std::vector<std::optional<Place>>& anchors() const { return anchors_; }
  [[nodiscard]] bool has(LinkIndex link) const { return !courses_[link].empty(); }
  [[nodiscard]] const Polyline& of(LinkIndex link) const { return courses_[link]; }

  /// Notes that the link runs along that line of the map.
  void add_line(LinkIndex link, int line) { lines_of_links_.emplace(link, line); }
  [[nodiscard]] const std::set<std::pair<LinkIndex, int>>& lines_of_links() const { return lines_of_links_; }

  /// `course` runs from the link's `from`.
  void give(LinkIndex link, Polyline course) { courses_[link] = std::move(course); }
  /// Gives links with the same ends a course each, by their lengths, and warns where those leave a doubt.
  /// The courses may run either way. Returns for each its link, or -1.
  std::vector<LinkIndex> share_out(const std::vector<LinkIndex>& links, const std::vector<Polyline>& courses);

  /// Turned to run from the link's `from`. Both its nodes have anchors, as for the next.
  [[nodiscard]] Polyline turned_along(const Link& link, Polyline course) const;
  /// How far the worse of a course's ends is from its node.
  [[nodiscard]] double km_short(const Link& link, const Polyline& course) const;

 private:
  const Network& network_;
  std::vector<std::optional<Place>> anchors_;
  Remarks& remarks_;
  std::vector<Polyline> courses_;
  std::set<std::pair<LinkIndex, int>> lines_of_links_;
};

}  // namespace lightplan::core
