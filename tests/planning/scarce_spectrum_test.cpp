#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "accounting/verify.hpp"
#include "fixtures/varied_problems.hpp"
#include "planning/channel_planning.hpp"
#include "planning/installed/standing_design.hpp"
#include "planning/joint/search.hpp"
#include "planning/rwa/ejection_search.hpp"

namespace lightplan::core {
namespace {

Problem with_one_fibre_of(int channels, Problem problem) {
  problem.equipment.modules = {{channels, 1, 1}};
  for (Link& link : problem.network.links) link.max_fibres = 1;
  return problem;
}

void add_lightpath(Network& network, NodeIndex from, NodeIndex to) {
  network.demands.push_back({"D" + std::to_string(network.demands.size()), from, to, 1});
  network.demands.back().paths = 1;
}

/// Each channel is filled with shortest routes on the links that it has left, so a plan with no regenerator
/// exists.
Problem planted_problem(int channels, Random& random) {
  Problem problem = with_one_fibre_of(
      channels,
      random_problem({.nodes = 16, .links = 32, .demands = 0, .most_huts = 0, .most_pmd = 0.2}, random));
  for (Link& link : problem.network.links) link.km = 10;
  const Graph graph(problem.network);
  for (int channel = 0; channel < channels; ++channel) {
    Weights free = lengths_km(problem.network);
    for (int draws = 0; draws < 200; ++draws) {
      const NodeIndex from = random.below(graph.node_count());
      const NodeIndex to = random.below(graph.node_count());
      const std::optional<Route> route = graph.shortest_route(from, to, free);
      if (!route || route->size() < 3) continue;
      for (const LinkIndex link : *route) free[link] = infinite;
      add_lightpath(problem.network, from, to);
    }
  }
  return problem;
}

int regenerations(const Plan& plan) {
  int count = 0;
  for (const DemandPlan& demand : plan.demands) {
    for (const Path& path : demand.paths) count += static_cast<int>(path.regenerate_at.size());
  }
  return count;
}

TEST(ScarceSpectrum, NoRegeneratorIsBoughtWhereAPlanWithNoneIsKnown) {
  Random random(41);
  int sequential_regenerations = 0;
  for (int trial = 0; trial < 6; ++trial) {
    const Problem problem = planted_problem(12, random);
    const AssessedDesign joint = design_network(problem, {.threads = 1});
    EXPECT_FALSE(joint.has_shortfall()) << trial;
    EXPECT_EQ(regenerations(joint.design.plan), 0) << trial;
    EXPECT_TRUE(std::ranges::equal(joint.design.plan.demands,
                                   design_network(problem, {.threads = 3}).design.plan.demands, {},
                                   &DemandPlan::paths, &DemandPlan::paths));
    sequential_regenerations +=
        regenerations(design_network(problem, {.method = Method::sequential, .channels = true}).design.plan);
  }
  EXPECT_GT(sequential_regenerations, 0);
}

TEST(ScarceSpectrum, LightChangesChannelAtAHutWhereItIsRegeneratedAnyway) {
  Problem problem;
  problem.network.nodes = {{"P"}, {"Q"}, {"R"}, {"S"}, {"T"}};
  // A ring, on which each path goes two links clockwise and so meets two others. That is an odd cycle, which
  // two channels hold only if one path changes.
  for (NodeIndex node = 0; node < 5; ++node) {
    problem.network.links.push_back({"L" + std::to_string(node), node, (node + 1) % 5, 10});
    add_lightpath(problem.network, node, (node + 2) % 5);
    problem.network.demands.back().avoid_nodes = {(node + 3) % 5};
  }
  problem = with_one_fibre_of(2, std::move(problem));
  EXPECT_EQ(regenerations(design_network(problem, {}).design.plan), 1);

  problem.equipment.link_budgets = {{100, 3}};
  Link& long_link = problem.network.links[0];
  long_link.km = 400;
  long_link.huts = {{"H1", 100}, {"H2", 200}, {"H3", 300}};
  const AssessedDesign counted = design_network(problem, {.channels = false});
  ASSERT_EQ(regenerations(counted.design.plan), 2);
  const AssessedDesign planned = design_network(problem, {});
  EXPECT_FALSE(planned.has_shortfall());
  EXPECT_EQ(regenerations(planned.design.plan), 2);
}

/// Half of the problems have a design standing, and all are short of fibre.
Problem crowded_problem(int trial, Random& random, const Settings& settings) {
  Problem problem = awkward_problem(random, static_cast<CatalogueKind>(trial % 2));
  for (Link& link : problem.network.links) link.max_fibres = random.between(1, 3);
  if (random.chance(0.3)) reserve_channels(problem, random);
  if (trial % 4 < 2) return problem;
  std::vector<Demand> added = problem.network.demands;
  for (Demand& demand : added) demand.id += "+";
  return keeping(design_network(problem, settings), added);
}

TEST(ScarceSpectrum, EveryPackingVerifiesAndServesNoLessThanItsStart) {
  Random random(42);
  int cheaper = 0;
  for (int trial = 0; trial < 80; ++trial) {
    SCOPED_TRACE(trial);
    Settings settings = random_settings(random);
    settings.channels = true;
    const Control control;
    auto [kept, services] = standing_design(crowded_problem(trial, random, settings), settings, control);
    const Standing standing(std::move(kept));
    const Problem problem = standing.problem_with(services);
    const ProblemData data(problem, settings, control, {&standing});
    const JointSearch search(data);
    Outcome start = in_aggregate(data, search.solution().plan());
    bool has_channels = true;
    try {
      start = with_channel_plan(data, start);
    } catch (const FragmentedLinks&) {
      has_channels = false;
    }
    const std::optional<Plan> plan =
        packed_by_ejection(data, search.pools(), search.solution().links(), start.plan, 1e7, 0);
    if (!plan) continue;
    const Outcome packed = judged(data, *plan, true);
    for (const Violation& violation : verify(standing.with(services, packed.plan))) {
      // Shortfalls are declared later.
      EXPECT_THAT(violation.rule, testing::AnyOf("path-count", "disjoint", "risk-group", "target"))
          << violation.message;
    }
    EXPECT_FALSE(has_channels && start.missing < packed.missing);
    cheaper += has_channels && packed.cost < start.cost ? 1 : 0;
  }
  EXPECT_GT(cheaper, 10);
}

}  // namespace
}  // namespace lightplan::core
