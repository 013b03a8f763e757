#include <gtest/gtest.h>

#include "fixtures/brute_force.hpp"
#include "fixtures/random_networks.hpp"
#include "planning/planner.hpp"

namespace lightplan::core {
namespace {

/// Short reaches, so that noise and PMD both force regenerators on paths of a few spans.
Problem tiny_problem(Random& random, double leased_share) {
  for (;;) {
    Problem problem = random_problem({.nodes = random.between(3, 4),
                                      .links = random.between(5, 6),
                                      .demands = random.between(1, 3),
                                      .most_huts = 3,
                                      .most_pmd = 2.4,
                                      .leased_share = leased_share},
                                     random);
    std::size_t huts = 0;
    for (Link& link : problem.network.links) {
      huts += link.huts.size();
      if (link.leased && random.chance(0.5)) link.lease_cost = random.between(0, 3000);
    }
    problem.equipment.link_budgets = {{80, 6}, {100, 4}, {130, 3}, {160, 2}, {200, 1}};
    if (random.chance(0.3)) problem.equipment.modules = {{12, 90, 60}, {48, 130, 150}, {96, 290, 220}};
    if (random.chance(0.3)) problem.equipment.regenerator_price = random.between(10, 250);
    if (huts >= 4 && huts <= 7) return problem;
  }
}

void expect_optimum(std::uint64_t seed, const Settings& settings, double leased_share = 0) {
  Random random(seed);
  for (int compared = 0, trial = 0; compared < 30; ++trial) {
    const Problem problem = tiny_problem(random, leased_share);
    const double optimum = true_optimum(problem, settings);
    if (optimum == infinite) continue;
    ++compared;
    const AssessedDesign result = design_network(problem, settings);
    EXPECT_FALSE(result.has_shortfall()) << trial;
    EXPECT_NEAR(result.assessment.total_cost, optimum, 1e-6) << trial;
    EXPECT_LE(*result.design.lower_bound, optimum) << trial;
    EXPECT_GT(*result.design.lower_bound, 0.2 * optimum) << trial;
  }
}

TEST(TrueOptimum, TheProvisioningProgramReachesItWhereLinesLeaveNoChoice) {
  Random random(7);
  for (int compared = 0; compared < 40;) {
    const Problem problem = random_problem(
        {.nodes = 5, .links = 8, .demands = 5, .most_huts = 0, .most_wavelengths = 30}, random);
    const Settings settings{
        .architecture = Architecture::opaque, .method = Method::sequential, .candidates = 1000, .gap = 0};
    const double optimum = true_optimum(problem, settings);
    if (optimum == infinite) continue;
    EXPECT_NEAR(design_network(problem, settings).assessment.total_cost, optimum, 1e-6) << compared;
    ++compared;
  }
}

TEST(TrueOptimum, AllOptical) { expect_optimum(1, {.channels = false}); }

TEST(TrueOptimum, Opaque) { expect_optimum(2, {.architecture = Architecture::opaque, .channels = false}); }

TEST(TrueOptimum, AllOpticalWithLeases) {
  expect_optimum(3, {.lease_when = LeaseWhen::cheaper, .channels = false}, 0.4);
}

TEST(TrueOptimum, OpaqueWithLeases) {
  expect_optimum(
      4, {.architecture = Architecture::opaque, .lease_when = LeaseWhen::cheaper, .channels = false}, 0.4);
}

TEST(TrueOptimum, AllOpticalWithATarget) { expect_optimum(5, {.target_minutes = 5, .channels = false}); }

TEST(TrueOptimum, OpaqueWithATarget) {
  expect_optimum(6, {.architecture = Architecture::opaque, .target_minutes = 5, .channels = false});
}

}  // namespace
}  // namespace lightplan::core
