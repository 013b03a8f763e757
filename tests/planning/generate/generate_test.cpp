#include <gtest/gtest.h>

#include <set>

#include "planning/generate/demands.hpp"
#include "planning/generate/network.hpp"
#include "read/checks/validate.hpp"
#include "routing/weak_points.hpp"
#include "support/random.hpp"

namespace lightplan::core {
namespace {

TEST(Generate, NetworksAreTwoConnectedAndFollowTheirRecipe) {
  Random random(3);
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const int nodes = random.between(3, 40);
    const NetworkRecipe recipe{nodes, random.between(nodes, std::min(4 * nodes, nodes * (nodes - 1) / 2)),
                               random.uniform(100, 600), 117, 1.5};
    const Problem problem{generate_network(recipe, seed)};
    const Network& network = problem.network;
    ASSERT_TRUE(validate(network, "").empty());
    EXPECT_EQ(std::ssize(network.links), recipe.links);
    const WeakPoints weak = find_weak_points(problem);
    EXPECT_EQ(weak.parts.size() + weak.bridges.size() + weak.cut_nodes.size(), 1U);
    double total_km = 0;
    for (const Link& link : network.links) {
      total_km += link.km;
      EXPECT_TRUE(link.pmd >= 0.1 && link.pmd <= 1.5);
      for (std::size_t at = 0; at <= link.huts.size(); ++at) {
        const double gap_km =
            (at < link.huts.size() ? link.huts[at].km : link.km) - (at > 0 ? link.huts[at - 1].km : 0);
        EXPECT_TRUE(gap_km < 117.001 && (gap_km > 4.999 || link.huts.empty())) << gap_km;
      }
    }
    EXPECT_NEAR(total_km / *recipe.links, *recipe.mean_km, 1);
  }
}

TEST(Generate, DemandsJoinConnectedNodesAndUseEveryPairBeforeAnyRepeats) {
  Problem problem;
  problem.network.nodes.resize(6);
  problem.network.links = {{"a", 0, 1}, {"b", 1, 2}, {"c", 4, 5}};
  const std::vector<Demand> demands =
      generate_demands(problem, {.count = 400, .min_wavelengths = 2, .max_wavelengths = 4}, 5);
  ASSERT_EQ(demands.size(), 400U);
  std::set<int> sizes;
  for (std::size_t first = 0; first < demands.size(); first += 4) {
    std::set<std::pair<int, int>> pairs;
    for (std::size_t at = first; at < first + 4; ++at) {
      pairs.insert(std::minmax(demands[at].from, demands[at].to));
      sizes.insert(demands[at].wavelengths);
    }
    EXPECT_EQ(pairs, (std::set<std::pair<int, int>>{{0, 1}, {0, 2}, {1, 2}, {4, 5}}));
  }
  EXPECT_EQ(sizes, (std::set{2, 3, 4}));
}

/// Users cite seeds, so these figures must be the same on every platform and in every release.
TEST(Generate, ASeedAlwaysGivesTheSameNetwork) {
  const Problem problem{generate_network({}, 1)};
  const Link& link = problem.network.links.back();
  const Demand demand = generate_demands(problem, {}, 1).back();
  EXPECT_EQ(std::tuple(link.from, link.to, link.km, link.pmd, link.huts.back().km),
            std::tuple(14, 15, 394.3, 0.52, 322.0));
  EXPECT_EQ(std::tuple(demand.from, demand.to, demand.wavelengths), std::tuple(4, 6, 49));
  EXPECT_NE(generate_network({}, 2), problem.network);
}

}  // namespace
}  // namespace lightplan::core
