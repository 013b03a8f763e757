#include "read/routes/site_places.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "model/geography.hpp"
#include "read/assembly/coordinates.hpp"
#include "read/formats/maps/line_chains.hpp"
#include "read/routes/line_names.hpp"
#include "read/text/words.hpp"

namespace lightplan::core {
namespace {

/// Between a town's centre and a site that is named after the town.
constexpr double most_km_between_namesakes = 50;

/// Where a link's lines end, though not which end is which.
struct LinkOutline {
  const Link* link = nullptr;
  std::array<Place, 2> ends;

  [[nodiscard]] int end_nearer(const Place& place) const {
    return great_circle_km(place, ends[0]) <= great_circle_km(place, ends[1]) ? 0 : 1;
  }
  [[nodiscard]] double km_to(const Place& place) const {
    return great_circle_km(place, ends[end_nearer(place)]);
  }
};

/// The lines may be pieces of one course or several whole ones: what reaches furthest counts.
std::optional<std::array<Place, 2>> outline_of(const std::vector<int>& group,
                                               const std::vector<MappedSpan>& lines) {
  std::vector<Polyline> routes;
  for (const int line : group) {
    const Polyline& route = lines[line].link.link.route;
    if (!lines[line].is_exported && !route.empty()) routes.push_back({route.front(), route.back()});
  }
  if (routes.empty()) return std::nullopt;
  routes.push_back(join_route_parts(routes).places);
  const Polyline furthest = std::ranges::max(
      routes, {}, [](const Polyline& route) { return great_circle_km(route.front(), route.back()); });
  return std::array{furthest.front(), furthest.back()};
}

}  // namespace

NamedPoints::NamedPoints(const DrawnMap& map) {
  for (const DraftNode& point : map.draft.nodes) {
    if (!point.point || point.point_estimated) continue;
    places_[point.name].push_back(as_place(*point.point));
    for (const std::string& name : {bare_name(point.name), bare_name(point.key)})
      places_["~" + name].push_back(as_place(*point.point));
  }
  places_.erase("~");
  places_.erase("");
}

std::optional<Place> NamedPoints::place_of(const DraftNode& node, const std::optional<Place>& known,
                                           Remarks& remarks) const {
  std::vector<std::string> names = {node.name, "~" + bare_name(node.name)};
  // A number is an id only within its own file.
  if (node.key.find_first_not_of("0123456789") != std::string::npos)
    names.push_back("~" + bare_name(node.key));
  const auto name =
      std::ranges::find_if(names, [&](const std::string& each) { return places_.contains(each); });
  if (name == names.end()) return std::nullopt;
  const std::vector<Place>& places = places_.at(*name);
  const auto km_off = [&](const Place& place) { return great_circle_km(known.value_or(places[0]), place); };
  if (!known) {
    if (km_off(std::ranges::max(places, {}, km_off)) <= node_snap_km) return places[0];
    remarks.warn("Nodes take no place from the routes' points where several far apart bear their name",
                 in_quotes(node.name));
    return std::nullopt;
  }
  const Place nearest = std::ranges::min(places, {}, km_off);
  if (km_off(nearest) <= most_km_between_namesakes) return nearest;
  remarks.warn("Points of the routes lie far from the nodes of their name, which stay where they are",
               fmt::format("{} ({:.0f} km)", in_quotes(node.name), km_off(nearest)));
  return std::nullopt;
}

void place_at_line_ends(const NamedLines& named, const std::vector<MappedSpan>& lines, const Network& network,
                        std::vector<std::optional<Place>>& places, Remarks& remarks) {
  std::vector<std::vector<LinkOutline>> outlines_at(places.size());
  for (const auto& [links, group] : named) {
    const Link& link = network.links[links[0]];
    const auto ends = places[link.from] && places[link.to] ? std::nullopt : outline_of(group, lines);
    if (!ends) continue;
    for (const NodeIndex node : {link.from, link.to}) outlines_at[node].push_back({&link, *ends});
  }
  const auto spread_from = [&](NodeIndex start) {
    for (std::vector open = {start}; !open.empty();) {
      const NodeIndex node = open.back();
      open.pop_back();
      for (const LinkOutline& outline : outlines_at[node]) {
        const NodeIndex other = outline.link->other_end(node);
        if (places[other] || outline.km_to(*places[node]) > most_km_between_namesakes) continue;
        places[other] = outline.ends[1 - outline.end_nearer(*places[node])];
        open.push_back(other);
      }
    }
  };
  for (NodeIndex node = 0; node < std::ssize(places); ++node) {
    if (places[node]) spread_from(node);
  }
  // A node is where its lines to two other nodes meet.
  for (NodeIndex node = 0; node < std::ssize(places); ++node) {
    for (const LinkOutline& other : outlines_at[node]) {
      const LinkOutline& first = outlines_at[node][0];
      if (places[node] || first.link->other_end(node) == other.link->other_end(node)) continue;
      const Place met = std::ranges::min(first.ends, {}, [&](const Place& end) { return other.km_to(end); });
      if (other.km_to(met) > node_snap_km) continue;
      places[node] = met;
      spread_from(node);
    }
  }
  for (NodeIndex node = 0; node < std::ssize(places); ++node) {
    for (const LinkOutline& outline : outlines_at[node]) {
      if (places[outline.link->from] || places[outline.link->to]) continue;
      remarks.assume("Nothing shows which end of these links' lines is which, so they run as they are drawn",
                     label(network, *outline.link));
      places[outline.link->from] = outline.ends[0];
      spread_from(outline.link->from);
    }
  }
}

}  // namespace lightplan::core
