#include "read/routes/named_courses.hpp"

#include <algorithm>

#include "model/geography.hpp"
#include "read/formats/maps/line_graph.hpp"

namespace lightplan::core {
namespace {

// As shares of the straight line between a link's nodes.
constexpr double most_short_of_whole = 0.1;
constexpr double most_missing_of_rough = 0.3;

std::vector<Place> known_anchors(const FoundCourses& found) {
  std::vector<Place> places;
  for (NodeIndex node = 0; node < std::ssize(found.network().nodes); ++node) {
    if (found.anchor(node)) places.push_back(*found.anchor(node));
  }
  return places;
}

JoinedRoute joined_lines(const std::vector<int>& group, const std::vector<MappedSpan>& lines) {
  std::vector<Polyline> parts;
  double gaps_km = 0;
  for (const int line : group) {
    parts.push_back(lines[line].link.link.route);
    gaps_km += lines[line].gaps_km;
  }
  JoinedRoute route = join_route_parts(std::move(parts));
  route.gaps_km += gaps_km;
  return route;
}

}  // namespace

NamedCourses::NamedCourses(const NamedLines& named, const std::vector<MappedSpan>& lines, FoundCourses& found,
                           Remarks& remarks)
    : named_(named),
      lines_(lines),
      found_(found),
      network_(found.network()),
      remarks_(remarks),
      anchors_(known_anchors(found)) {}

std::vector<LinkIndex> NamedCourses::lacking(const std::vector<LinkIndex>& links) const {
  std::vector<LinkIndex> left = links;
  std::erase_if(left, [&](LinkIndex link) { return found_.has(link); });
  return left;
}

bool NamedCourses::is_anchored(const Link& link) const {
  return found_.anchor(link.from) && found_.anchor(link.to);
}

double NamedCourses::straight_km(const Link& link) const {
  return great_circle_km(*found_.anchor(link.from), *found_.anchor(link.to));
}

bool NamedCourses::reaches_both_nodes(const Link& link, const Polyline& route) const {
  if (route.empty()) return false;
  const Polyline ends = found_.turned_along(link, {route.front(), route.back()});
  const double most_km = std::clamp(most_short_of_whole * straight_km(link), site_reach_km, node_snap_km);
  const auto reaches = [&](const Place& end, NodeIndex node) {
    const double km = great_circle_km(end, *found_.anchor(node));
    const bool is_at_another = km > lone_site_reach_km && anchors_.nearest(end, site_reach_km);
    return km <= most_km && !is_at_another;
  };
  return reaches(ends[0], link.from) && reaches(ends[1], link.to);
}

/// Our own export says which end is which, and what it added to the course.
bool NamedCourses::take_exported(LinkIndex link, int line) {
  const MappedSpan& span = lines_[line];
  const std::string& from = network_.nodes[network_.links[link].from].name;
  const std::string& to = network_.nodes[network_.links[link].to].name;
  const auto runs = [&](const std::string& first, const std::string& last) {
    return span.ends[0].name == first && span.ends[1].name == last;
  };
  if (!span.is_exported || found_.has(link) || !(runs(from, to) || runs(to, from))) return false;
  found_.add_line(link, line);
  const Polyline& route = route_of(line);
  if (route.size() <= 2) return true;
  Polyline course(route.begin() + (span.added_ends[0] ? 1 : 0), route.end() - (span.added_ends[1] ? 1 : 0));
  if (runs(to, from)) std::ranges::reverse(course);
  found_.give(link, std::move(course));
  return true;
}

void NamedCourses::match_group(const std::vector<LinkIndex>& links, const std::vector<int>& group,
                               std::vector<char>& is_taken) {
  const Link& link = network_.links[links[0]];
  std::vector<int> drawn;
  std::vector<std::vector<int>> choices;
  std::vector<Polyline> courses;
  for (const int line : group) {
    if (links.size() == 1 && take_exported(links[0], line)) is_taken[line] = 1;
    if (is_taken[line] != 0 || !is_anchored(link)) continue;
    const bool is_whole = lines_[line].wide_gaps.empty() && reaches_both_nodes(link, route_of(line));
    if (is_whole && route_of(line).size() <= 2) {
      is_taken[line] = 1;
      if (links.size() == 1) found_.add_line(links[0], line);
      continue;
    }
    drawn.push_back(line);
    if (!is_whole) continue;
    choices.push_back({line});
    courses.push_back(route_of(line));
  }
  // One that nearly reaches may have a last short piece.
  if (choices.size() < 2 && drawn.size() > 1) {
    JoinedRoute route = joined_lines(drawn, lines_);
    if (route.gaps_km <= most_unsaid_gap_km && reaches_both_nodes(link, route.places) &&
        (courses.empty() || found_.km_short(link, route.places) <= found_.km_short(link, courses[0]))) {
      choices = {drawn};
      courses = {std::move(route.places)};
    }
  }
  // Other whole courses may be in pieces, and then the lines' ends must decide among them all.
  const bool leaves_pieces = !choices.empty() && choices[0].size() == 1 && choices.size() < drawn.size();
  if (leaves_pieces && links.size() > choices.size()) return;
  const std::vector<LinkIndex> link_of = found_.share_out(lacking(links), courses);
  for (std::size_t at = 0; at < choices.size(); ++at) {
    for (const int line : choices[at]) {
      is_taken[line] = link_of[at] < 0 ? 0 : 1;
      if (link_of[at] >= 0) found_.add_line(link_of[at], line);
    }
  }
}

void NamedCourses::match_whole(std::vector<char>& is_taken) {
  for (const bool singles : {true, false}) {
    for (const auto& [links, group] : named_) {
      if ((links.size() == 1) == singles) match_group(links, group, is_taken);
    }
  }
}

void NamedCourses::match_rough(std::vector<char>& is_taken) {
  for (const auto& [links, named_lines] : named_) {
    const std::vector<LinkIndex> left = lacking(links);
    std::vector<int> group = named_lines;
    std::erase_if(group, [&](int line) { return is_taken[line] != 0 || route_of(line).empty(); });
    if (left.empty() || group.empty() || !is_anchored(network_.links[left[0]])) continue;
    const Link& link = network_.links[left[0]];
    const JoinedRoute route = joined_lines(group, lines_);
    const double short_km = found_.km_short(link, route.places);
    if (std::max(short_km, route.gaps_km) >
        std::max(lone_site_reach_km, most_missing_of_rough * straight_km(link))) {
      remarks_.warn("Lines that are named after a link, but do not run between its nodes, are not its course",
                    lines_[group[0]].label);
      continue;
    }
    for (const int line : group) is_taken[line] = 1;
    if (route.places.size() <= 2) continue;
    const LinkIndex taker = found_.share_out(left, {route.places})[0];
    for (const int line : group) found_.add_line(taker, line);
    if (route.gaps_km > most_unsaid_gap_km)
      remarks_.warn(courses_with_gaps, label(network_, network_.links[taker]));
  }
}

}  // namespace lightplan::core
