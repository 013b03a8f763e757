#include "read/routes/found_courses.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "model/geography.hpp"
#include "read/formats/maps/measured_line.hpp"

namespace lightplan::core {
namespace {

/// Slack makes a fibre some per cent longer than its course, so closer lengths tell nothing apart.
constexpr double least_telling_share = 0.05;

/// Things by their km.
using ByLength = std::multimap<double, int>;

/// For each of `few`, the nearest in length that is left of `many`.
ByLength nearest_lengths(const ByLength& few, ByLength many) {
  ByLength chosen;
  for (const auto& [km, item] : few) {
    auto nearest = many.lower_bound(km);
    if (nearest == many.end() ||
        (nearest != many.begin() && km - std::prev(nearest)->first <= nearest->first - km))
      nearest = many.lower_bound(std::prev(nearest)->first);
    chosen.insert(many.extract(nearest));
  }
  return chosen;
}

/// Whether `own` is clearly the nearest of `all` to `km`. Others that `is_same` do not count.
template <typename IsSame>
bool stands_out(const ByLength& all, double own_km, double km, const IsSame& is_same) {
  const double reach_km = std::abs(own_km - km) + least_telling_share * km;
  return std::all_of(all.lower_bound(km - reach_km), all.upper_bound(km + reach_km),
                     [&](const auto& other) { return is_same(other.second); });
}

}  // namespace

Polyline FoundCourses::turned_along(const Link& link, Polyline course) const {
  const auto off_km = [&](const Place& first, const Place& last) {
    return great_circle_km(*anchors_[link.from], first) + great_circle_km(*anchors_[link.to], last);
  };
  if (off_km(course.back(), course.front()) < off_km(course.front(), course.back()))
    std::ranges::reverse(course);
  return course;
}

double FoundCourses::km_short(const Link& link, const Polyline& course) const {
  const Polyline ends = turned_along(link, {course.front(), course.back()});
  return std::max(great_circle_km(*anchors_[link.from], ends[0]),
                  great_circle_km(*anchors_[link.to], ends[1]));
}

std::vector<LinkIndex> FoundCourses::share_out(const std::vector<LinkIndex>& links,
                                               const std::vector<Polyline>& courses) {
  ByLength all_links;
  ByLength all_courses;
  for (const LinkIndex link : links) all_links.emplace(network_.links[link].km, link);
  for (int at = 0; at < std::ssize(courses); ++at) all_courses.emplace(drawn_km(courses[at]), at);
  const ByLength takers = links.size() > courses.size() ? nearest_lengths(all_courses, all_links) : all_links;
  const ByLength taken =
      links.size() < courses.size() ? nearest_lengths(all_links, all_courses) : all_courses;
  std::vector<LinkIndex> link_of(courses.size(), -1);
  auto course = taken.begin();
  for (const auto& [km, index] : takers) {
    const LinkIndex taker = index;
    const Link& link = network_.links[taker];
    const auto [course_km, at] = *course++;
    link_of[at] = taker;
    give(taker, turned_along(link, courses[at]));
    const auto is_same_course = [&](int other) {
      return turned_along(link, courses[other]) == courses_[taker];
    };
    const bool is_only_course = stands_out(all_courses, course_km, km, is_same_course);
    const bool is_only_link =
        links.size() <= courses.size() ||
        stands_out(all_links, km, course_km, [&](LinkIndex other) { return other == taker; });
    if (!is_only_course || !is_only_link || (link.km_estimated && links.size() + courses.size() > 2)) {
      remarks_.warn(
          "Neither names nor lengths show which line between the same nodes is which link's, so these may "
          "have "
          "the wrong course. Name each line after its link",
          label(network_, link));
    }
  }
  return link_of;
}

}  // namespace lightplan::core
