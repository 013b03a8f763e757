#include "read/load.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace lightplan::core {
namespace {

TEST(Load, ReadsAFolderOfTables) {
  const Problem problem = load_problem(LIGHTPLAN_SOURCE_DIR "/bench/cases/EU110-ducts/");
  const Network& network = problem.network;
  EXPECT_EQ(network.name, "EU110-ducts");
  EXPECT_EQ(network.nodes.size(), 18U);
  EXPECT_EQ(network.demands.size(), 50U);
  ASSERT_EQ(network.links.size(), 35U);
  EXPECT_EQ(label(network, network.links[2]), "L3 (Madrid-Paris)");
  EXPECT_EQ(network.links[2].km, 1480.4);
  EXPECT_EQ(network.links[2].pmd, 0.9);
  EXPECT_EQ(network.risks[network.links[2].risks.at(0)], "Madrid duct");
  EXPECT_EQ(network.links[0].huts.at(1), (Hut{.name = "L1-H2", .km = 151.2}));
  EXPECT_EQ(network.demands[1].wavelengths, 63);
  EXPECT_EQ(problem.assumptions, std::vector<std::string>());
}

}  // namespace
}  // namespace lightplan::core
