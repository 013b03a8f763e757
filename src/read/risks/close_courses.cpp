#include "read/risks/close_courses.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "read/checks/limits.hpp"

namespace lightplan::core {
namespace {

/// Segments in a row, which the index holds as one box.
struct CoursePiece {
  LinkIndex link = 0;
  std::size_t first = 0;
  std::size_t end = 0;
};

constexpr std::size_t segments_a_piece = 8;
constexpr double longest_piece_km = 2;
/// Courses that are close for this share of their length do not tell their links apart.
constexpr double alike_share = 0.9;
/// Two lines that waver about the trench's width part for less than this, and do not cross each time.
constexpr double longest_wavering_km = 0.1;

SpaceBox box_around(const SpaceLine& line, std::size_t first, std::size_t last, double margin_km) {
  SpaceBox box{line.point(first), line.point(first)};
  for (std::size_t axis = 0; axis < box.low.size(); ++axis) {
    for (std::size_t at = first + 1; at <= last; ++at) {
      box.low[axis] = std::min(box.low[axis], line.point(at)[axis]);
      box.high[axis] = std::max(box.high[axis], line.point(at)[axis]);
    }
    box.low[axis] -= margin_km;
    box.high[axis] += margin_km;
  }
  return box;
}

/// Whether the box meets the one that has these two corners.
bool box_meets(const SpaceBox& box, const SpacePoint& one, const SpacePoint& other) {
  for (std::size_t axis = 0; axis < box.low.size(); ++axis) {
    if (std::max(one[axis], other[axis]) < box.low[axis] || std::min(one[axis], other[axis]) > box.high[axis])
      return false;
  }
  return true;
}

/// Keeps the list short while ranges come nearly in order. `united` does the rest.
void extend_ranges(KmRanges& ranges, const KmRange& next) {
  if (ranges.empty() || next.from_km > ranges.back().to_km || next.to_km < ranges.back().from_km)
    return ranges.push_back(next);
  ranges.back() = {std::min(ranges.back().from_km, next.from_km), std::max(ranges.back().to_km, next.to_km)};
}

bool lies_within(const KmRange& range, const KmRange& wider) {
  return wider.from_km <= range.from_km && range.to_km <= wider.to_km;
}

KmRanges without_crossings(const KmRanges& ranges) {
  KmRanges kept;
  KmRanges meeting;
  for (std::size_t at = 0; at < ranges.size(); ++at) {
    meeting.push_back(ranges[at]);
    if (at + 1 < ranges.size() && ranges[at + 1].from_km - ranges[at].to_km < longest_wavering_km) continue;
    if (total_km(meeting) >= longest_crossing_km) kept.insert(kept.end(), meeting.begin(), meeting.end());
    meeting.clear();
  }
  return kept;
}

class CourseComparer {
 public:
  explicit CourseComparer(const Network& network) : network_(network) {
    found_.lines.resize(network.links.size());
    found_.beside.resize(network.links.size());
  }

  std::optional<CloseCourses> compare(const std::vector<LinkIndex>& links) && {
    for (const LinkIndex link : links) {
      if (!add_pieces(link)) return std::nullopt;
    }
    const BoxIndex index(boxes_);
    for (auto first = pieces_.begin(); first != pieces_.end();) {
      const auto end =
          std::find_if(first, pieces_.end(), [&](const auto& each) { return each.link != first->link; });
      if (!measure_link({first, end}, index)) return std::nullopt;
      first = end;
    }
    keep_trenches();
    return std::move(found_);
  }

 private:
  /// Where a line is near its link's `from` node, and near its `to` node.
  using Approaches = std::array<KmRanges, 2>;

  bool add_pieces(LinkIndex link) {
    const Polyline& route = network_.links[link].route;
    for (std::size_t at = 1; at < route.size(); ++at)
      drawn_km_ += km_between(in_space(route[at - 1]), in_space(route[at]));
    if (drawn_km_ > limits::drawn_km) return false;
    const SpaceLine& line = found_.lines[link] = SpaceLine(route);
    for (std::size_t first = 0, end = 1; first < line.segments(); first = end++) {
      while (end < line.segments() && end - first < segments_a_piece &&
             line.km_at(end + 1) - line.km_at(first) <= longest_piece_km)
        ++end;
      pieces_.push_back({link, first, end});
      boxes_.push_back(box_around(line, first, end, 0));
    }
    return true;
  }

  [[nodiscard]] Approaches approaches_of(LinkIndex index) const {
    const Link& link = network_.links[index];
    const auto around = [&](NodeIndex end, const Place& drawn_end) {
      const Node& node = network_.nodes[end];
      const Place& place = node.place && !node.place_estimated ? *node.place : drawn_end;
      return found_.lines[index].around(in_space(place), node_approach_km);
    };
    return {around(link.from, link.route.front()), around(link.to, link.route.back())};
  }

  /// Whether `other` ends at the link's `from` node, and at its `to` node.
  [[nodiscard]] std::array<bool, 2> common_ends(LinkIndex link, LinkIndex other) const {
    const auto ends_at = [&](NodeIndex node) {
      return network_.links[other].from == node || network_.links[other].to == node;
    };
    return {ends_at(network_.links[link].from), ends_at(network_.links[link].to)};
  }

  bool measure_link(std::span<const CoursePiece> pieces, const BoxIndex& index) {
    const LinkIndex link = pieces.front().link;
    const SpaceLine& line = found_.lines[link];
    const Approaches approaches = approaches_of(link);
    std::map<LinkIndex, KmRanges> close;
    for (const CoursePiece& piece : pieces) {
      const auto is_inside = [&](const KmRange& approach) {
        return lies_within({line.km_at(piece.first), line.km_at(piece.end)}, approach);
      };
      const std::array<bool, 2> approaching = {std::ranges::any_of(approaches[0], is_inside),
                                               std::ranges::any_of(approaches[1], is_inside)};
      const std::vector<std::size_t> met =
          index.meeting(box_around(line, piece.first, piece.end, trench_width_km));
      for (auto first = met.begin(), end = first; first != met.end(); first = end) {
        const LinkIndex other = pieces_[*first].link;
        end = std::find_if(first, met.end(), [&](std::size_t at) { return pieces_[at].link != other; });
        // All links of a node are close around it, so that is not measured only to be left out.
        const std::array<bool, 2> common = common_ends(link, other);
        if (other != link && (common[0] == common[1] || !approaching[common[0] ? 0 : 1]))
          measure_piece(piece, {first, end}, close[other]);
      }
      comparisons_ += met.size();
      if (comparisons_ > limits::course_comparisons) return false;
    }
    for (auto& [other, ranges] : close) note_close(link, other, united(std::move(ranges)), approaches);
    return close_pairs_ <= 2 * limits::pairs_in_trenches;
  }

  /// `met` are pieces of one other link.
  void measure_piece(const CoursePiece& piece, std::span<const std::size_t> met, KmRanges& close) {
    const SpaceLine& line = found_.lines[piece.link];
    const SpaceLine& other = found_.lines[pieces_[met.front()].link];
    for (std::size_t segment = piece.first; segment < piece.end; ++segment) {
      const SpaceBox reach = box_around(line, segment, segment + 1, trench_width_km);
      const KmRange whole{line.km_at(segment), line.km_at(segment + 1)};
      const auto is_covered = [&] { return !close.empty() && lies_within(whole, close.back()); };
      for (const std::size_t candidate : met) {
        if (is_covered()) break;
        ++comparisons_;
        if (!box_meets(reach, boxes_[candidate].low, boxes_[candidate].high)) continue;
        for (std::size_t at = pieces_[candidate].first; at < pieces_[candidate].end && !is_covered(); ++at) {
          if (!box_meets(reach, other.point(at), other.point(at + 1))) continue;
          ++comparisons_;
          if (const auto range = line.near(segment, other.point(at), other.point(at + 1), trench_width_km))
            extend_ranges(close, *range);
        }
      }
    }
  }

  void note_close(LinkIndex link, LinkIndex other, KmRanges ranges, const Approaches& approaches) {
    const std::array<bool, 2> common = common_ends(link, other);
    if (common[0] && common[1] && total_km(ranges) >= alike_share * found_.lines[link].km())
      found_.alike.emplace(std::minmax(link, other));
    for (std::size_t end = 0; end < common.size(); ++end) {
      if (common[end]) ranges = without(ranges, approaches[end]);
    }
    ranges = without_crossings(ranges);
    if (total_km(ranges) <= shortest_trench_km) return;
    found_.beside[link].emplace(other, std::move(ranges));
    ++close_pairs_;
  }

  /// A line that goes out and back along another has each km beside it twice, so the lesser figure counts.
  void keep_trenches() {
    for (LinkIndex link = 0; link < std::ssize(found_.beside); ++link) {
      std::erase_if(found_.beside[link],
                    [&](const auto& entry) { return !found_.beside[entry.first].contains(link); });
      for (const auto& [other, ranges] : found_.beside[link]) {
        if (link < other)
          found_.shared_km[{link, other}] =
              std::min(total_km(ranges), total_km(found_.beside[other].at(link)));
      }
    }
  }

  const Network& network_;
  CloseCourses found_;
  std::vector<CoursePiece> pieces_;  ///< Those of a link are together, in their order.
  std::vector<SpaceBox> boxes_;      ///< By piece.
  double drawn_km_ = 0;
  std::uint64_t comparisons_ = 0;
  std::size_t close_pairs_ = 0;  ///< Each counts from both its links.
};

}  // namespace

bool has_course(const Link& link) {
  int steps = 0;
  for (std::size_t at = 1; at < link.route.size() && steps < 2; ++at)
    steps += link.route[at] == link.route[at - 1] ? 0 : 1;
  return steps == 2;
}

std::optional<CloseCourses> find_close_courses(const Network& network, const std::vector<LinkIndex>& links) {
  return CourseComparer(network).compare(links);
}

}  // namespace lightplan::core
