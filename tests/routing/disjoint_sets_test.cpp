#include "routing/disjoint_sets.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "fixtures/random_networks.hpp"

namespace lightplan::core {
namespace {

using Generator = decltype(&shortest_sets_by_flow);

std::vector<double> generated_lengths(Generator generate, const Network& network, const SetRequest& request,
                                      int most) {
  std::vector<double> lengths;
  std::set<RouteSet> seen;
  generate(Graph(network), lengths_km(network), request, most, [&](RouteSet routes) {
    std::ranges::sort(routes);
    EXPECT_TRUE(overlap_of(network, request.from, routes).empty());
    EXPECT_TRUE(seen.insert(routes).second);
    lengths.push_back(weight_of(routes, lengths_km(network)));
    return true;
  });
  return lengths;
}

std::vector<double> enumerated_lengths(const Network& network, const SetRequest& request, int most) {
  std::vector<double> lengths;
  const std::vector<Route> routes = every_route(network, request.from, request.to);
  for (const RouteSet& set : every_disjoint_set(network, request.from, routes, request.paths)) {
    lengths.push_back(weight_of(set, lengths_km(network)));
  }
  std::ranges::sort(lengths);
  lengths.resize(std::min<std::size_t>(lengths.size(), most));
  return lengths;
}

/// Makes a chain from node 0 to node 3 the shortest route, and one that leaves no second route.
void set_trap(Network& network) {
  for (Link& link : network.links) {
    if (link.from == 0 || link.from == 3) link.from = 4;
    if (link.to == 0 || link.to == 3) link.to = 5;
  }
  std::erase_if(network.links, [](const Link& link) { return link.from == link.to; });
  for (const auto& [from, to] : {std::pair(0, 1), {1, 2}, {2, 3}})
    network.links.push_back({.from = from, .to = to, .km = 1});
  for (const auto& [from, to] : {std::pair(0, 2), {1, 3}})
    network.links.push_back({.from = from, .to = to, .km = 900});
}

void expect_brute_force_lengths(Generator generate, int trials, int most) {
  Random random(7);
  std::size_t compared = 0;
  for (int trial = 0; trial < trials; ++trial) {
    Network network = random_problem({.nodes = 7, .links = random.between(8, 15)}, random).network;
    SetRequest request{0, 3, random.between(1, 3)};
    if (trial % 4 == 1) network.links[random.below(8)].km = 0;
    if (trial % 4 == 0) {
      set_trap(network);
      request.paths = 2;
    }
    const std::vector<double> expected = enumerated_lengths(network, request, most);
    EXPECT_TRUE(trial % 4 != 0 || !expected.empty());
    EXPECT_EQ(generated_lengths(generate, network, request, most), expected) << trial;
    compared += expected.size();
  }
  EXPECT_GT(compared, 2U * trials);
}

TEST(DisjointSets, FlowGivesTheLengthsOfBruteForce) {
  expect_brute_force_lengths(shortest_sets_by_flow, 300, 6);
  expect_brute_force_lengths(shortest_sets_by_flow, 150, 1000);
}

TEST(DisjointSets, IntegerProgramGivesTheLengthsOfBruteForce) {
  expect_brute_force_lengths(shortest_sets_by_program, 60, 6);
}

TEST(DisjointSets, FlowAndIntegerProgramAgreeBeyondBruteForce) {
  Random random(8);
  for (int trial = 0; trial < 8; ++trial) {
    const Network network = random_problem({.nodes = 25, .links = 60}, random).network;
    const SetRequest request{0, 1, 2 + trial % 2};
    EXPECT_EQ(generated_lengths(shortest_sets_by_flow, network, request, 6),
              generated_lengths(shortest_sets_by_program, network, request, 6));
  }
}

}  // namespace
}  // namespace lightplan::core
