#include "routing/via.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "fixtures/random_networks.hpp"
#include "routing/protection.hpp"

namespace lightplan::core {
namespace {

TEST(Via, RoutesAndDisjointPairsAreThoseOfBruteForce) {
  Random random(31);
  int protected_count = 0;
  int impossible = 0;
  for (int trial = 0; trial < 200; ++trial) {
    SCOPED_TRACE(trial);
    const Network network = random_problem({.nodes = 7, .links = 13, .risks = 2}, random).network;
    const Graph graph(network);
    std::vector<NodeIndex> nodes = {0, 1, 2, 3, 4, 5, 6};
    random.shuffle(nodes);
    const RouteRules rules{.from = nodes[0],
                           .to = nodes[1],
                           .km = lengths_km(network),
                           .via = {nodes.begin() + 2, nodes.begin() + random.between(3, 5)}};
    const std::vector<Route> routes = every_route(network, rules.from, rules.to);
    const auto least_km = [&](int paths) {
      double least = infinite;
      for (const RouteSet& set : every_disjoint_set(network, rules.from, routes, paths)) {
        if (one_passes(network, rules.from, set, rules.via))
          least = std::min(least, weight_of(set, rules.km));
      }
      return least;
    };
    const std::optional<Route> route = lightest_route_via(graph, rules.from, rules.via, rules.to, rules.km);
    EXPECT_EQ(route ? weight_of(*route, rules.km) : infinite, least_km(1));
    impossible += route ? 0 : 1;
    const Protection pair = full_protection(graph, rules, 2);
    ASSERT_EQ(pair.routes.empty(), least_km(2) == infinite);
    if (pair.routes.empty()) continue;
    ++protected_count;
    EXPECT_EQ(weight_of(lightest_sets(graph, rules, pair, rules.km, 1).front(), rules.km), least_km(2));
  }
  EXPECT_GT(protected_count, 20);
  EXPECT_GT(impossible, 20);
}

}  // namespace
}  // namespace lightplan::core
