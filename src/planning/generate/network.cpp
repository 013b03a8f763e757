#include "planning/generate/network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <tuple>

#include "model/equipment.hpp"
#include "model/geography.hpp"
#include "read/checks/limits.hpp"
#include "read/equipment/equipment.hpp"
#include "read/text/numbers.hpp"
#include "support/diagnostics.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

using NodePairs = std::set<std::pair<NodeIndex, NodeIndex>>;

/// Nodes in the unit square, at most one in each cell of a grid.
struct Scatter {
  int side = 0;
  std::vector<NodeIndex> node_in_cell;  ///< -1 where there is none.
  std::vector<int> cell;
  std::vector<double> x;
  std::vector<double> y;

  Scatter(int nodes, Random& random) {
    while (side * side < nodes + nodes / 4) ++side;
    node_in_cell.assign(side * side, -1);
    cell.resize(node_in_cell.size());
    std::iota(cell.begin(), cell.end(), 0);
    random.shuffle(cell);
    cell.resize(nodes);
    for (NodeIndex node = 0; node < nodes; ++node) {
      node_in_cell[cell[node]] = node;
      const int row = cell[node] / side;
      x.push_back((cell[node] % side + random.uniform(0.1, 0.9)) / side);
      y.push_back((row + random.uniform(0.1, 0.9)) / side);
    }
  }
};

/// The position along Sierpinski's closed space-filling curve, which visits near points one after another
/// (Platzman and Bartholdi's tour).
std::uint64_t position_on_curve(double x, double y) {
  std::uint64_t position = x > y ? 1 : 0;
  if (x > y) std::tie(x, y) = std::pair(1 - x, 1 - y);
  for (int level = 0; level < 16; ++level) {
    position *= 2;
    if (x + y > 1) {
      ++position;
      std::tie(x, y) = std::pair(1 - y, x);
    }
    x *= 2;
    y *= 2;
    position *= 2;
    if (y > 1) {
      ++position;
      std::tie(x, y) = std::pair(y - 1, 1 - x);
    }
  }
  return position;
}

NodePairs ring_through(const Scatter& scatter) {
  std::vector<std::pair<std::uint64_t, NodeIndex>> order;
  order.reserve(scatter.x.size());
  for (NodeIndex node = 0; node < std::ssize(scatter.x); ++node)
    order.emplace_back(position_on_curve(scatter.x[node], scatter.y[node]), node);
  std::ranges::sort(order);
  NodePairs pairs;
  for (std::size_t at = 0; at < order.size(); ++at)
    pairs.insert(std::minmax(order[at].second, order[(at + 1) % order.size()].second));
  return pairs;
}

/// Adds short links, though not strictly the shortest, which would all lie in the densest places.
void add_chords(const Scatter& scatter, std::size_t links, NodePairs& pairs, Random& random) {
  for (int reach = 2; pairs.size() < links; reach *= 2) {
    std::vector<std::tuple<double, NodeIndex, NodeIndex>> candidates;
    for (NodeIndex node = 0; node < std::ssize(scatter.x); ++node) {
      const int row = scatter.cell[node] / scatter.side;
      const int column = scatter.cell[node] % scatter.side;
      for (int near_row = std::max(0, row - reach); near_row <= std::min(scatter.side - 1, row + reach);
           ++near_row) {
        for (int near = std::max(0, column - reach); near <= std::min(scatter.side - 1, column + reach);
             ++near) {
          const NodeIndex other = scatter.node_in_cell[near_row * scatter.side + near];
          if (other <= node) continue;
          const double across = scatter.x[node] - scatter.x[other];
          const double up = scatter.y[node] - scatter.y[other];
          candidates.emplace_back((across * across + up * up) * random.uniform(1, 2), node, other);
        }
      }
    }
    std::ranges::sort(candidates);
    for (const auto& [cost, node, other] : candidates) {
      if (pairs.size() < links) pairs.emplace(node, other);
    }
  }
}

/// Spreads the square over `degrees` of latitude and measures the links. Returns their mean km. Rounding
/// keeps the last bits of the trigonometry, which differ between platforms, out of the result.
double lay_out(const Scatter& scatter, double degrees, Network& network) {
  constexpr Place middle{42, -97};
  constexpr double longitude_stretch = 1.35;  // Makes the square about as wide as it is high.
  for (std::size_t node = 0; node < network.nodes.size(); ++node) {
    network.nodes[node].place =
        Place{rounded(middle.latitude + (scatter.y[node] - 0.5) * degrees, 4),
              rounded(middle.longitude + (scatter.x[node] - 0.5) * degrees * longitude_stretch, 4)};
  }
  const double route_factor = Equipment().route_factor;
  double total_km = 0;
  for (Link& link : network.links) {
    link.km = std::max(0.1, rounded(route_factor * great_circle_km(*network.nodes[link.from].place,
                                                                   *network.nodes[link.to].place),
                                    1));
    total_km += link.km;
  }
  return total_km / static_cast<double>(network.links.size());
}

void fit_to_mean_km(const Scatter& scatter, const NetworkRecipe& recipe, Network& network) {
  const std::optional<double>& wanted_km = recipe.mean_km;
  constexpr double most_degrees = 50;
  double mean_km = lay_out(scatter, most_degrees, network);
  if (wanted_km > mean_km) {
    throw InputError(fmt::format(
        "Links of {} km between {} nodes would not fit on a continent. Give --mean-km {} or less.",
        *wanted_km, network.nodes.size(), std::floor(mean_km)));
  }
  const double goal_km = wanted_km.value_or(std::min(recipe.usual_mean_km, mean_km));
  double degrees = most_degrees;
  for (int round = 0; round < 3; ++round) mean_km = lay_out(scatter, degrees *= goal_km / mean_km, network);
}

void add_random_huts(Link& link, double max_hut_km, Random& random) {
  constexpr double least_hut_km = 5;
  for (double km = 0; link.km - km > max_hut_km;) {
    const double most = std::min(max_hut_km, link.km - km - least_hut_km);
    km = rounded(km + std::floor(10 * random.uniform(least_hut_km, most)) / 10, 1);
    link.huts.push_back({fmt::format("{}-H{}", link.id, link.huts.size() + 1), km});
  }
}

}  // namespace

NetworkRecipe network_recipe_for(const Equipment& equipment) {
  if (huts_regenerate_by_default(equipment)) return {};
  // Light must then cross each link whole, so links are shorter, and of today's fibre.
  return {.max_pmd = 0.2, .usual_mean_km = 400, .huts_regenerate = false};
}

Network generate_network(const NetworkRecipe& recipe, std::uint64_t seed) {
  const std::int64_t nodes = recipe.nodes;
  const std::int64_t most_links = std::min<std::int64_t>(nodes * (nodes - 1) / 2, limits::links);
  const std::int64_t links = recipe.links.value_or(std::min(most_links, (19 * nodes + 9) / 10));
  if (nodes < 3 || links < nodes || links > most_links) {
    throw InputError(
        nodes < 3 ? "A protected network needs at least 3 nodes."
                  : fmt::format("With {} nodes, --links must be from {} to {}.", nodes, nodes, most_links));
  }
  Random random(seed);
  const Scatter scatter(recipe.nodes, random);
  NodePairs pairs = ring_through(scatter);
  add_chords(scatter, links, pairs, random);

  Network network{.name = "generated"};
  for (NodeIndex node = 0; node < nodes; ++node) network.nodes.push_back({fmt::format("N{}", node + 1)});
  for (const auto& [from, to] : pairs)
    network.links.push_back({fmt::format("L{}", network.links.size() + 1), from, to});
  fit_to_mean_km(scatter, recipe, network);
  std::size_t huts = 0;
  for (Link& link : network.links) {
    link.pmd = rounded(random.uniform(0.1, recipe.max_pmd), 2);
    add_random_huts(link, recipe.max_hut_km, random);
    for (Hut& hut : link.huts) hut.can_regenerate = recipe.huts_regenerate;
    huts += link.huts.size();
    if (huts > limits::huts) {
      throw InputError(
          fmt::format("This network would pass the limit of {} huts. Ask for fewer or shorter links.",
                      with_thousands(limits::huts)));
    }
  }
  return network;
}

}  // namespace lightplan::core
