#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <string>
#include <thread>

#include "accounting/verify.hpp"
#include "fixtures/random_networks.hpp"
#include "fixtures/varied_problems.hpp"
#include "optics/reach_rule.hpp"
#include "planning/planner.hpp"
#include "routing/route_rules.hpp"

namespace lightplan::core {
namespace {

/// Whether brute force finds the demand's paths on links that are open to it and have room for it.
bool has_disjoint_set(const Design& design, const Assessment& assessment, DemandIndex index,
                      bool beside_others) {
  const Network& network = design.problem.network;
  const Demand& demand = network.demands[index];
  const std::vector<Path>& paths = design.plan.demands[index].paths;
  const auto rule = reach_rule_of(design.problem.equipment);
  Weights km = lengths_km(network);
  for (LinkIndex at = 0; at < std::ssize(km); ++at) {
    const Link& link = network.links[at];
    std::int64_t others = assessment.links[at].load;
    for (const Path& path : paths) others -= demand.wavelengths * std::ranges::count(path.links, at);
    std::vector<HutIndex> all_huts(link.huts.size());
    std::iota(all_huts.begin(), all_huts.end(), 0);
    const Line line = rule->line(rule->profile_of(link), {all_huts});
    if (modes_across(line, rule->modes()) == 0 ||
        (link.leased && design.settings.lease_when == LeaseWhen::never) ||
        (beside_others ? others : 0) + demand.wavelengths > capacity_of(link, design.problem.equipment)) {
      km[at] = infinite;
    }
  }
  const RouteRules rules = rules_of(Graph(network), design.problem.equipment, demand, km);
  std::vector<Route> routes = every_route(network, demand.from, demand.to);
  std::erase_if(routes, [&](const Route& route) { return !rules.allow(network, {route}, {}); });
  // A demand that asks for one path may have got a second for its target.
  const int wanted = std::max(design.settings.paths_of(demand), static_cast<int>(paths.size()));
  return !every_disjoint_set(network, demand.from, routes, wanted).empty();
}

/// Returns how many demands lack their protection.
int expect_honest(const AssessedDesign& result) {
  EXPECT_TRUE(verify(result.design).empty());
  int unprotected = 0;
  for (DemandIndex demand = 0; demand < std::ssize(result.design.plan.demands); ++demand) {
    for (const Shortfall& shortfall : result.design.plan.demands[demand].shortfalls) {
      if (shortfall.kind == Shortfall::Kind::over_target) continue;
      const bool blames_room = shortfall.cause.find("no room") != std::string::npos;
      EXPECT_FALSE(has_disjoint_set(result.design, result.assessment, demand, blames_room))
          << shortfall.cause;
      ++unprotected;
    }
  }
  return unprotected;
}

TEST(RandomNetworks, EveryDesignVerifiesAndDeniesOnlyWhatBruteForceDenies) {
  Random random(11);
  int unprotected = 0;
  int compared = 0;
  for (int trial = 0; trial < 100; ++trial) {
    SCOPED_TRACE(trial);
    const Problem problem = awkward_problem(random);
    Settings settings = random_settings(random);
    const AssessedDesign joint = design_network(problem, settings);
    settings.method = Method::sequential;
    const AssessedDesign sequential = design_network(problem, settings);
    unprotected += expect_honest(joint) + expect_honest(sequential);
    if (joint.has_shortfall() || sequential.has_shortfall()) continue;
    EXPECT_LE(joint.assessment.total_cost, sequential.assessment.total_cost);
    ++compared;
  }
  EXPECT_GT(unprotected, 20);
  EXPECT_GT(compared, 2);
}

TEST(RandomNetworks, EveryCoherentDesignVerifiesAndTheJointOneIsNoDearer) {
  Random random(15);
  int compared = 0;
  int regenerated_at_huts = 0;
  for (int trial = 0; trial < 50; ++trial) {
    SCOPED_TRACE(trial);
    const Problem problem = awkward_problem(random, CatalogueKind::coherent);
    Settings settings = random_settings(random);
    const AssessedDesign joint = design_network(problem, settings);
    settings.method = Method::sequential;
    const AssessedDesign sequential = design_network(problem, settings);
    EXPECT_TRUE(verify(joint.design).empty() && verify(sequential.design).empty());
    for (const LineSites& sites : line_sites_of(joint.design.plan))
      regenerated_at_huts += sites.regenerating.empty() ? 0 : 1;
    if (joint.has_shortfall() || sequential.has_shortfall()) continue;
    EXPECT_LE(joint.assessment.total_cost, sequential.assessment.total_cost);
    ++compared;
  }
  EXPECT_GT(compared, 2);
  EXPECT_GT(regenerated_at_huts, 5);
}

TEST(RandomNetworks, NoDemandLacksAPathThatItWouldHaveIfNoneWereProtected) {
  Random random(16);
  int crowded = 0;
  for (int trial = 0; trial < 50; ++trial) {
    Problem problem = random_problem(
        {.nodes = 5, .links = 9, .demands = 8, .most_huts = 0, .most_wavelengths = 80, .most_pmd = 0.2},
        random);
    for (Link& link : problem.network.links) link.max_fibres = 1;
    const Method method = trial % 2 == 0 ? Method::joint : Method::sequential;
    const auto unserved_wavelengths = [&](int paths) {
      const Plan plan =
          design_network(problem, {.method = method, .paths = paths, .channels = false}).design.plan;
      int wavelengths = 0;
      for (std::size_t demand = 0; demand < plan.demands.size(); ++demand)
        wavelengths += plan.demands[demand].paths.empty() ? problem.network.demands[demand].wavelengths : 0;
      return wavelengths;
    };
    const int alone = unserved_wavelengths(1);
    EXPECT_LE(unserved_wavelengths(2), alone) << trial;
    crowded += alone > 0 ? 1 : 0;
  }
  EXPECT_GT(crowded, 5);
}

TEST(RandomNetworks, TargetsThatADesignAlreadyMeetsCostLittle) {
  Random random(14);
  for (int compared = 0; compared < 25;) {
    Problem problem = random_problem({.nodes = 5, .links = 11, .demands = 4, .most_huts = 8}, random);
    const Settings settings{.architecture =
                                random.chance(0.3) ? Architecture::opaque : Architecture::all_optical};
    const AssessedDesign free = design_network(problem, settings);
    if (free.has_shortfall()) continue;
    for (std::size_t demand = 0; demand < problem.network.demands.size(); ++demand) {
      problem.network.demands[demand].target_minutes = 1.003 * free.assessment.demands[demand].minutes;
    }
    const AssessedDesign bound = design_network(problem, settings);
    EXPECT_FALSE(bound.has_shortfall()) << compared;
    EXPECT_LE(bound.assessment.total_cost, 1.05 * free.assessment.total_cost) << compared;
    ++compared;
  }
}

TEST(RandomNetworks, ThreadsDoNotChangeTheDesign) {
  Random random(12);
  for (int trial = 0; trial < 4; ++trial) {
    const Problem problem = awkward_problem(random, static_cast<CatalogueKind>(trial % 2));
    Settings settings = random_settings(random);
    settings.threads = 1;
    const Design alone = design_network(problem, settings).design;
    settings.threads = 5;
    const Design together = design_network(problem, settings).design;
    EXPECT_TRUE(alone.plan == together.plan);
    EXPECT_EQ(alone.lower_bound, together.lower_bound);
  }
}

TEST(RandomNetworks, ThreadsDoNotChangeALargeDesignWhoseBoundIsProvenBesideTheSearch) {
  Random random(14);
  const Problem problem = random_problem(
      {.nodes = 80, .links = 110, .demands = 1500, .most_huts = 14, .most_wavelengths = 60}, random);
  std::vector<std::string> stages;
  const auto note_stage = [&, caller = std::this_thread::get_id()](std::string_view stage) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    stages.emplace_back(stage);
  };
  const Design together = design_network(problem, {.threads = 4}, {note_stage}).design;
  ASSERT_LT(std::ranges::find(stages, "planning channels"),
            std::ranges::find(stages, "proving a lower bound"));
  const Design alone = design_network(problem, {.threads = 1}).design;
  EXPECT_TRUE(alone.plan == together.plan);
  EXPECT_EQ(alone.lower_bound, together.lower_bound);
}

TEST(RandomNetworks, AnInterruptAtAnyStageStillGivesAValidDesign) {
  Random random(13);
  for (int trial = 0; trial < 24; ++trial) {
    SCOPED_TRACE(trial);
    std::atomic<bool> interrupted = false;
    int stages_left = 1 + trial % 6;
    const Control control{[&](std::string_view) { interrupted = interrupted || --stages_left == 0; },
                          &interrupted};
    const Problem problem = awkward_problem(random);
    const AssessedDesign result = design_network(problem, random_settings(random), control);
    expect_honest(result);
    EXPECT_NE(result.design.warnings.back().find("interrupted"), std::string::npos);
  }
}

}  // namespace
}  // namespace lightplan::core
