#include "read/checks/plausibility.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/geography.hpp"
#include "read/checks/limits.hpp"

namespace lightplan::core {
namespace {

struct LandBox {
  double south, north, west, east;
};

/// The inhabited land, very roughly. It only has to tell Europe from the sea off Somalia.
constexpr std::array<LandBox, 15> land_boxes = {{
    {35, 71, -25, 60},     // Europe
    {20, 70, 60, 146},     // Northern Asia
    {5, 20, 72, 127},      // Southern Asia
    {-11, 5, 95, 155},     // Indonesia
    {15, 35, -18, 55},     // Northern Africa and Arabia
    {4, 15, -18, 47},      // The middle of Africa
    {-35, 4, 9, 41},       // Southern Africa
    {-26, -12, 43, 58},    // Madagascar
    {-44, -11, 113, 154},  // Australia
    {-47, -34, 166, 179},  // New Zealand
    {25, 65, -125, -52},   // North America
    {55, 71, -165, -125},  // Alaska
    {7, 25, -110, -60},    // Central America
    {-25, 7, -81, -34},    // Northern South America
    {-55, -25, -75, -48},  // Southern South America
}};

bool is_near_land(const Place& place) {
  return std::ranges::any_of(land_boxes, [&](const LandBox& box) {
    return place.latitude >= box.south && place.latitude <= box.north && place.longitude >= box.west &&
           place.longitude <= box.east;
  });
}

bool has_given_place(const Node& node) { return node.place && !node.place_estimated; }
Place swapped_place(const Place& place) { return {place.longitude, place.latitude}; }

/// Coordinates are often a city's, to two decimals, and lengths rounded.
bool is_below_straight_line(double km, double straight_km) { return km < 0.98 * straight_km - 2; }

/// How much the links' detours differ from each other: the mean distance of their logarithms from the median.
std::optional<double> detour_spread(const Network& network, bool swap) {
  std::vector<double> logs;
  for (const Link& link : network.links) {
    if (link.km_estimated || link.km < 10 || straight_line_km(network, link).value_or(0) < 5) continue;
    const Place from = *network.nodes[link.from].place;
    const Place to = *network.nodes[link.to].place;
    logs.push_back(std::log(link.km / (1e-3 + (swap ? great_circle_km(swapped_place(from), swapped_place(to))
                                                    : great_circle_km(from, to)))));
  }
  if (logs.size() < 8) return std::nullopt;
  std::ranges::sort(logs);
  double total = 0;
  for (const double value : logs) total += std::abs(value - logs[logs.size() / 2]);
  return total / static_cast<double>(logs.size());
}

bool seems_swapped_throughout(const Network& network) {
  double placed = 0;
  double on_land = 0;
  double on_land_if_swapped = 0;
  for (const Node& node : network.nodes) {
    if (!has_given_place(node)) continue;
    if (!valid::latitude.holds(node.place->longitude)) return false;
    ++placed;
    if (is_near_land(*node.place)) ++on_land;
    if (is_near_land(swapped_place(*node.place))) ++on_land_if_swapped;
  }
  const std::optional<double> spread = detour_spread(network, false);
  if (spread && *spread > 0.05 && *detour_spread(network, true) < 0.5 * *spread) return true;
  if (spread && *spread < *detour_spread(network, true)) return false;
  return placed >= 3 && on_land <= 0.6 * placed && on_land_if_swapped >= 0.9 * placed;
}

/// Nodes far from most of their neighbours, which the swap would bring close to them.
std::vector<NodeIndex> nodes_that_seem_swapped(const Network& network) {
  std::vector<int> neighbours(network.nodes.size());
  std::vector<std::vector<NodeIndex>> witnesses(network.nodes.size());
  for (const Link& link : network.links) {
    const std::optional<double> straight_km = straight_line_km(network, link);
    if (!straight_km) continue;
    for (const NodeIndex node : {link.from, link.to}) {
      ++neighbours[node];
      const Place swapped = swapped_place(*network.nodes[node].place);
      const bool in_doubt =
          link.km_estimated ? *straight_km > 500 : is_below_straight_line(link.km, *straight_km);
      if (!in_doubt || !valid::latitude.holds(swapped.latitude)) continue;
      const double swapped_km = great_circle_km(swapped, *network.nodes[link.other_end(node)].place);
      if (link.km_estimated ? swapped_km < *straight_km / 3 : !is_below_straight_line(link.km, swapped_km)) {
        witnesses[node].push_back(link.other_end(node));
      }
    }
  }
  const auto is_suspect = [&](NodeIndex node) { return 2 * std::ssize(witnesses[node]) > neighbours[node]; };
  std::vector<NodeIndex> found;
  for (NodeIndex node = 0; node < std::ssize(network.nodes); ++node) {
    // A spur's end looks swapped too when the node that it hangs from is.
    if (is_suspect(node) && (neighbours[node] > 1 || !is_suspect(witnesses[node][0]))) found.push_back(node);
  }
  return found;
}

}  // namespace

std::optional<double> straight_line_km(const Network& network, const Link& link) {
  const Node& from = network.nodes[link.from];
  const Node& to = network.nodes[link.to];
  if (!has_given_place(from) || !has_given_place(to)) return std::nullopt;
  return great_circle_km(*from.place, *to.place);
}

Implausible find_implausible(const Network& network) {
  Implausible found;
  for (LinkIndex at = 0; at < std::ssize(network.links); ++at) {
    const Link& link = network.links[at];
    const std::optional<double> straight_km =
        link.km_estimated ? std::nullopt : straight_line_km(network, link);
    if (!straight_km) continue;
    if (is_below_straight_line(link.km, *straight_km)) found.too_short.push_back(at);
    if (link.km > 3 * *straight_km && link.km > *straight_km + 200) found.too_long.push_back(at);
  }
  found.all_swapped = seems_swapped_throughout(network);
  if (!found.all_swapped) found.swapped = nodes_that_seem_swapped(network);
  return found;
}

}  // namespace lightplan::core
