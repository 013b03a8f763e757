#include "routing/protection.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "fixtures/random_networks.hpp"

namespace lightplan::core {
namespace {

Protection enumerated_protection(const Network& network, const RouteRules& rules, int paths) {
  std::vector<Route> routes = every_route(network, rules.from, rules.to);
  std::erase_if(routes, [&](const Route& route) { return weight_of(route, rules.km) > rules.most_km; });
  for (int count = paths; count >= 2; --count) {
    const std::vector<RouteSet> sets = every_disjoint_set(network, rules.from, routes, count);
    if (!sets.empty()) return {sets[0]};
  }
  Protection best;
  for (const Route& one : routes) {
    for (const Route& other : routes) {
      Protection pair{{one, other}, overlap_of(network, rules.from, {one, other})};
      if (one == other) pair = {{one}};
      if (pair.better_than(best)) best = pair;
    }
  }
  return best;
}

TEST(Protection, IsAsGoodAsBruteForceWithRiskGroupsAndLatency) {
  Random random(3);
  int partial = 0;
  int full = 0;
  for (int trial = 0; trial < 1200; ++trial) {
    const NetworkShape shape{.nodes = 7, .links = random.between(6, 14), .risks = random.between(0, 6)};
    const Network network = random_problem(shape, random).network;
    const Graph graph(network);
    const RouteRules rules{0, 6, lengths_km(network),
                           random.chance(0.3) ? random.uniform(200, 900) : infinite};
    const int paths = random.between(2, 3);

    const Protection found = best_protection(graph, rules, paths);
    const Protection expected = enumerated_protection(network, rules, paths);
    ASSERT_TRUE(found.proven);
    ASSERT_FALSE(expected.better_than(found) || found.better_than(expected)) << trial;
    ASSERT_EQ(overlap_of(network, 0, found.routes), found.shared) << trial;
    ASSERT_TRUE(rules.allow(network, found.routes, found.shared)) << trial;
    ++(found.is_full(2) ? full : partial);
    if (found.routes.empty()) continue;

    const std::vector<RouteSet> sets = lightest_sets(graph, rules, found, rules.km, 4);
    ASSERT_FALSE(sets.empty());
    for (const RouteSet& set : sets) ASSERT_TRUE(rules.allow(network, set, found.shared)) << trial;
    EXPECT_LE(weight_of(sets[0], rules.km), weight_of(found.routes, rules.km)) << trial;
  }
  EXPECT_GT(partial, 200);
  EXPECT_GT(full, 200);
}

TEST(Protection, FindsTheOnlyAllowedPairBehindThousandsOfShorterOnes) {
  // Two rails of twin links. All that leave node 0 for them lie in one duct; a long direct link does not.
  Network network{.nodes = std::vector<Node>(16), .risks = {{"duct"}}};
  for (const NodeIndex first : {2, 9}) {
    network.links.push_back({.from = 0, .to = first, .km = 10, .risks = {0}});
    for (int twin = 0; twin < 14; ++twin) {
      const NodeIndex node = first + twin / 2;
      network.links.push_back({.from = node, .to = twin < 12 ? node + 1 : 1, .km = 10.0 + twin});
    }
  }
  network.links.push_back({.from = 0, .to = 1, .km = 5000});
  const Graph graph(network);
  const RouteRules rules{0, 1, lengths_km(network)};
  const Protection found = best_protection(graph, rules, 2);
  ASSERT_TRUE(found.is_full(2));
  EXPECT_EQ(weight_of(lightest_sets(graph, rules, found, rules.km, 6)[0], rules.km), 5000 + 10 + 112);
}

}  // namespace
}  // namespace lightplan::core
