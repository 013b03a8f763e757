#include "read/routes/route_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "read/assembly/coordinates.hpp"
#include "read/routes/course_search.hpp"
#include "read/routes/line_groups.hpp"
#include "read/routes/line_names.hpp"
#include "read/routes/named_courses.hpp"
#include "read/routes/short_courses.hpp"
#include "read/text/numbers.hpp"
#include "read/text/words.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Slack and rough drawing explain up to this share between a link's km and its course.
constexpr double most_unsaid_misfit = 0.2;
constexpr double most_unsaid_misfit_km = 2;
constexpr std::string_view places_from_routes = "Sites without coordinates take them from the routes";

/// Lets the lines that are not taken find links by their ends. Returns the km that are left of each.
std::vector<double> match_others(const DrawnMap& map, std::vector<char>& is_taken, FoundCourses& found,
                                 Remarks& remarks, Findings& findings) {
  std::vector<SpareLine> spare;
  for (int at = 0; at < std::ssize(map.spans); ++at) {
    const MappedSpan& span = map.spans[at];
    const Polyline& route = span.link.link.route;
    if (route.empty() || (span.is_exported && route.size() <= 2)) is_taken[at] = 1;
    if (is_taken[at] == 0) spare.push_back({at, {span.name, {route, span.gaps_km, span.wide_gaps}}});
  }
  MapEffort effort(map.draft.origin, findings);
  std::vector<double> left_km(map.spans.size());
  for (const SpareLine& left : match_by_ends(std::move(spare), found, effort, remarks))
    left_km[left.source] += drawn_km(left.line.route.places);
  for (std::size_t at = 0; at < left_km.size(); ++at) {
    const MappedSpan& span = map.spans[at];
    if (is_taken[at] != 0) continue;
    is_taken[at] = left_km[at] < (drawn_km(span.link.link.route) - span.gaps_km) / 2 ? 1 : 0;
  }
  return left_km;
}

/// Huts that were sites of a span list move to where the course passes them, or else keep their share of it.
void move_huts(std::vector<DraftHut>& huts, double old_km, const MeasuredLine& course, MapEffort& effort) {
  std::vector<double> along_km;
  for (const DraftHut& listed : huts) {
    if (!listed.hut.place) break;
    const std::vector<LinePass> passes = course.passes(PlaceIndex({*listed.hut.place}), node_snap_km, effort);
    if (passes.empty()) break;
    const double km = rounded(std::ranges::min(passes, {}, &LinePass::off_km).along_km, 3);
    if (km <= (along_km.empty() ? 0 : along_km.back()) || km >= rounded(course.km(), 3)) break;
    along_km.push_back(km);
  }
  for (std::size_t at = 0; at < huts.size(); ++at)
    huts[at].hut.km =
        along_km.size() == huts.size() ? along_km[at] : rounded(huts[at].hut.km / old_km * course.km(), 3);
}

}  // namespace

void RouteFile::place_sites(Draft& draft, const Network& network) {
  for (std::size_t at = 0; at < draft.links.size(); ++at) {
    const DraftLink& entry = draft.links[at];
    const auto gives_ps = [](const DraftHut& listed) { return listed.fibre.pmd_ps.has_value(); };
    if (entry.km || entry.fibre.pmd_ps || std::ranges::any_of(entry.huts, gives_ps))
      fixed_spans_.insert(network.links[at].id);
    if (entry.fibre.loss_is_per_km || !entry.huts.empty()) fixed_in_chains_.insert(network.links[at].id);
  }
  const bool has_points =
      std::ranges::any_of(draft.nodes, [](const DraftNode& node) { return node.point.has_value(); });
  if (has_points && draft.coordinates != Coordinates::degrees) return;
  for (DraftNode& node : draft.nodes) {
    if (node.point && !node.point_estimated) continue;
    const std::optional<Place> place = points_.place_of(node, std::nullopt, remarks_);
    if (!place) continue;
    node.point = Point{place->longitude, place->latitude};
    node.point_estimated = false;
    draft.coordinates = Coordinates::degrees;
    remarks_.assume(places_from_routes, in_quotes(node.name));
  }
}

bool RouteFile::may_be_measured(const DraftLink& entry, const Link& link) const {
  const auto is_fixed = [&](const std::string& span) {
    return fixed_spans_.contains(span) || fixed_in_chains_.contains(span);
  };
  return link.km > 0 && !fixed_spans_.contains(link.id) && std::ranges::none_of(entry.aliases, is_fixed);
}

void RouteFile::settle_length(DraftLink& entry, Link& link, const Network& network) {
  Polyline whole = link.route;
  if (const auto& from = network.nodes[link.from].place) whole.insert(whole.begin(), *from);
  if (const auto& to = network.nodes[link.to].place) whole.push_back(*to);
  const MeasuredLine course(std::move(whole));
  const double km = rounded(course.km(), 3);
  const bool is_chain = !entry.aliases.empty();
  const auto is_inside = [&](const DraftHut& listed) { return listed.hut.km < km; };
  if (may_be_measured(entry, link) && valid::km.holds(km) &&
      (is_chain || std::ranges::all_of(entry.huts, is_inside))) {
    MapEffort effort(map_.draft.origin, findings_);
    if (is_chain) move_huts(entry.huts, link.km, course, effort);
    link.km = km;
    measured_spans_.insert(link.id);
    measured_spans_.insert(entry.aliases.begin(), entry.aliases.end());
    remarks_.assume("Links without a length are measured along their courses, in place of any other estimate",
                    link.id);
  } else if (std::abs(km - link.km) > std::max(most_unsaid_misfit_km, most_unsaid_misfit * link.km)) {
    remarks_.warn("Links keep their lengths, though their courses are far off those",
                  fmt::format("{} has {:.0f} km and a course of {:.0f}", label(network, link), link.km, km));
  }
}

void RouteFile::lay_courses(const NamedLines& named, FoundCourses& found, Network& network) {
  NamedCourses by_name(named, map_.spans, found, remarks_);
  std::vector<char> is_taken(map_.spans.size());
  by_name.match_whole(is_taken);
  const std::vector<double> left_km = match_others(map_, is_taken, found, remarks_, findings_);
  const std::vector<char> was_taken = is_taken;
  by_name.match_rough(is_taken);
  for (LinkIndex at = 0; at < std::ssize(network.links); ++at) {
    if (found.has(at)) network.links[at].route = found.of(at);
  }
  std::vector<Polyline> spare(map_.spans.size());
  for (std::size_t at = 0; at < spare.size(); ++at) {
    if (left_km[at] > 0 && map_.spans[at].wide_gaps.empty() && (is_taken[at] == 0 || was_taken[at] != 0))
      spare[at] = map_.spans[at].link.link.route;
  }
  for (const auto& [link, line] :
       continue_courses(network, found.anchors(), spare, true, map_.draft.origin, findings_)) {
    found.add_line(link, line);
    is_taken[line] = 1;
  }
  for (std::size_t at = 0; at < left_km.size(); ++at) {
    if (is_taken[at] == 0 || (was_taken[at] != 0 && left_km[at] > most_unsaid_gap_km)) {
      remarks_.warn(
          "Lines of the routes that are no link's course, so that no shared trench is sought along them",
          fmt::format("{} ({:.1f} km)", map_.spans[at].label, left_km[at]));
    }
  }
}

void RouteFile::add_landmarks(Draft& draft) const {
  for (std::size_t at = 0; at < map_.likely_kinds.size(); ++at) {
    const DraftNode& point = map_.draft.nodes[at];
    if (point.point && !point.name.empty() && map_.likely_kinds[at] > SiteKind::node)
      draft.landmarks.push_back({point.name, as_place(*point.point)});
  }
}

void RouteFile::note_missing_courses(const Network& network) {
  Remarks remarks;
  for (const auto& [link, sentence] : without_course_) {
    if (network.links[link].route.empty()) remarks.warn(sentence, label(network, network.links[link]));
  }
  remarks.report(findings_);
}

void RouteFile::give_courses(Draft& draft, Network& network) {
  if (findings_.fault_count() > 0) return;
  const LineNames names(draft, network);
  NamedLines named;
  for (int line = 0; line < std::ssize(map_.spans); ++line) {
    if (std::vector<LinkIndex> links = names.links_of(map_.spans[line]); !links.empty())
      named[links].push_back(line);
  }
  std::vector<std::optional<Place>> anchors;
  for (std::size_t at = 0; at < network.nodes.size(); ++at) {
    const std::optional<Place> known =
        network.nodes[at].place_estimated ? std::nullopt : network.nodes[at].place;
    const std::optional<Place> point = points_.place_of(draft.nodes[at], known, remarks_);
    anchors.push_back(point ? point : known);
  }
  place_at_line_ends(named, map_.spans, network, anchors, remarks_);
  for (std::size_t at = 0; at < anchors.size(); ++at) {
    Node& node = network.nodes[at];
    if (!anchors[at] || (node.place && !node.place_estimated)) continue;
    node = {node.name, anchors[at]};
    remarks_.assume(places_from_routes, in_quotes(node.name));
  }

  FoundCourses found(network, std::move(anchors), remarks_);
  lay_courses(named, found, network);
  add_groups_of_lines(map_, found, network, findings_);
  add_landmarks(draft);

  int given = 0;
  for (LinkIndex at = 0; at < std::ssize(network.links); ++at) {
    Link& link = network.links[at];
    if (found.has(at)) {
      ++given;
      settle_length(draft.links[at], link, network);
    } else if (link.route.empty() && link.km > 0) {
      const bool is_placed = found.anchor(link.from) && found.anchor(link.to);
      without_course_.emplace_back(
          at, is_placed ? "Links that have no course in the routes may share a trench unseen"
                        : "Links that have no course, as a node has no place and no line their name, "
                          "may share a trench unseen");
    }
  }
  std::erase_if(estimated_.spans, [&](const std::string& span) { return measured_spans_.contains(span); });
  estimated_.report(findings_);
  findings_.assume(fmt::format("The routes give the courses of {} of {}.", with_thousands(given),
                               count_of(std::ssize(network.links), "link")));
  remarks_.report(findings_);
}

}  // namespace lightplan::core
