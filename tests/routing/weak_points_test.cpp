#include "routing/weak_points.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "support/random.hpp"

namespace lightplan::core {
namespace {

/// By relabelling, with one link or one node taken out.
std::size_t parts_without(const Network& network, LinkIndex cut, NodeIndex lost) {
  std::vector<int> labels(network.nodes.size());
  std::iota(labels.begin(), labels.end(), 0);
  for (LinkIndex at = 0; at < std::ssize(network.links); ++at) {
    const Link& link = network.links[at];
    if (at != cut && link.from != lost && link.to != lost)
      std::ranges::replace(labels, int{labels[link.from]}, int{labels[link.to]});
  }
  return std::set(labels.begin(), labels.end()).size() - (lost >= 0 ? 1 : 0);
}

TEST(WeakPoints, ALinkNeedsHutsThatCanHoldItsRegenerators) {
  Problem problem;
  problem.network.nodes.resize(2);
  problem.network.links = {{.to = 1, .km = 200, .pmd = 2.5, .huts = {{.km = 100}}}};
  EXPECT_TRUE(find_weak_points(problem).beyond_reach.empty());
  problem.network.links[0].huts[0].can_regenerate = false;
  EXPECT_EQ(find_weak_points(problem).beyond_reach, std::vector({0}));
}

TEST(WeakPoints, AgreeWithTakingOutEachLinkAndNode) {
  Random random(7);
  for (int round = 0; round < 500; ++round) {
    Problem problem;
    Network& network = problem.network;
    network.nodes.resize(random.between(2, 9));
    for (int left = random.below(14); left > 0; --left) {
      const Link link{.from = random.below(std::ssize(network.nodes)),
                      .to = random.below(std::ssize(network.nodes))};
      if (link.from != link.to) network.links.push_back(link);
    }
    const std::size_t parts = parts_without(network, -1, -1);
    WeakPoints expected;
    for (LinkIndex link = 0; link < std::ssize(network.links); ++link) {
      if (parts_without(network, link, -1) > parts) expected.bridges.push_back(link);
    }
    for (NodeIndex node = 0; node < std::ssize(network.nodes); ++node) {
      if (parts_without(network, -1, node) > parts) expected.cut_nodes.push_back(node);
    }
    const WeakPoints found = find_weak_points(problem);
    EXPECT_EQ(found.parts.size(), parts);
    EXPECT_EQ(found.bridges, expected.bridges);
    EXPECT_EQ(found.cut_nodes, expected.cut_nodes);
  }
}

TEST(WeakPoints, ALongChainDoesNotOverflowTheStack) {
  Problem problem;
  problem.network.nodes.resize(100'000);
  for (NodeIndex node = 1; node < 100'000; ++node)
    problem.network.links.push_back({.from = node - 1, .to = node});
  EXPECT_EQ(find_weak_points(problem).bridges.size(), 99'999U);
}

}  // namespace
}  // namespace lightplan::core
