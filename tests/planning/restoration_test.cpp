#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "accounting/verify.hpp"
#include "availability/failure.hpp"
#include "availability/simulation.hpp"
#include "fixtures/varied_problems.hpp"
#include "planning/planner.hpp"

namespace lightplan::core {
namespace {

bool is_hit(const Network& network, const Demand& demand, const Path& path, FailureIndex failure) {
  const std::vector<NodeIndex> nodes = nodes_along(network, demand.from, path.links);
  const auto is_in_group = [&](LinkIndex link) {
    return std::ranges::count(network.links[link].risks, failure - risk_failure(network, 0)) > 0;
  };
  return std::ranges::count(path.links, failure) > 0 ||
         std::ranges::count(nodes, failure - node_failure(network, 0)) > 0 ||
         std::ranges::any_of(path.links, is_in_group);
}

/// Lights what each single failure calls for, slot by slot. Returns how often a slot served two failures.
int expect_no_slot_lit_twice(const AssessedDesign& result) {
  const Network& network = result.design.problem.network;
  using Slot = std::tuple<LinkIndex, int, int, int>;
  std::map<Slot, std::set<std::size_t>> users;
  for (FailureIndex failure = 0; failure < failure_count(network); ++failure) {
    std::set<Slot> lit;
    for (std::size_t demand = 0; demand < network.demands.size(); ++demand) {
      const std::vector<Path>& paths = result.design.plan.demands[demand].paths;
      const auto is_down = [&](const Path& path) {
        return is_hit(network, network.demands[demand], path, failure);
      };
      for (std::size_t at = 0; at < paths.size(); ++at) {
        const Path& path = paths[at];
        if (path.restores && (is_down(path) || std::ranges::none_of(paths, is_down))) continue;
        for (const Block& block : path.blocks) {
          for (const TraceLeg& leg : result.assessment.demands[demand].paths[at].trace.legs) {
            for (int slot = 0; slot < block.wavelengths * result.assessment.modes[path.mode].slots; ++slot) {
              const Slot place(path.links[leg.hop], block.fibres[leg.hop], leg.first_span,
                               block.first_channels[leg.segment] + slot);
              EXPECT_TRUE(lit.insert(place).second);
              users[place].insert(demand);
            }
          }
        }
      }
    }
  }
  return static_cast<int>(
      std::ranges::count_if(users, [](const auto& entry) { return entry.second.size() > 1; }));
}

Problem sharing_problem(Random& random, int trial) {
  Problem problem = awkward_problem(random, static_cast<CatalogueKind>(trial % 2));
  vary_protection(problem, random);
  if (random.chance(0.2)) reserve_channels(problem, random);
  return problem;
}

TEST(SharedProtection, NoSingleFailureLightsASlotTwiceOrLosesAProtectedDemand) {
  Random random(31);
  int shared_slots = 0;
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    const Problem problem = sharing_problem(random, trial);
    Settings settings = random_settings(random);
    settings.method = random.chance(0.3) ? Method::sequential : Method::joint;
    const AssessedDesign result = design_network(problem, settings);
    shared_slots += expect_no_slot_lit_twice(result);
    for (const SingleFailure& single : study_failures(result.design).singles)
      EXPECT_EQ(single.protected_demands_lost, 0);
  }
  EXPECT_GT(shared_slots, 500);
}

TEST(SharedProtection, FullFibresHoldMorePathsThanWithDedicatedProtection) {
  Random random(34);
  int shared_paths = 0;
  int dedicated_paths = 0;
  for (int trial = 0; trial < 24; ++trial) {
    SCOPED_TRACE(trial);
    Problem problem = random_problem(
        {.nodes = 6, .links = 10, .demands = 7, .most_huts = 1, .most_wavelengths = 45}, random);
    if (trial % 3 == 2) make_coherent(problem, random);
    for (Link& link : problem.network.links) link.max_fibres = 1;
    Settings settings = random_settings(random);
    settings.method = trial % 2 == 0 ? Method::sequential : Method::joint;
    dedicated_paths += design_network(problem, settings).assessment.paths;
    settings.protection = Scheme::restored;
    const AssessedDesign result = design_network(problem, settings);
    expect_no_slot_lit_twice(result);
    shared_paths += result.assessment.paths;
  }
  EXPECT_GT(shared_paths, dedicated_paths);
}

TEST(SharedProtection, SimulatedDowntimeIsNotAboveTheStatedFigure) {
  Random random(32);
  int restored = 0;
  int above = 0;
  double simulated = 0;
  for (int trial = 0; trial < 40; ++trial) {
    Problem problem = awkward_problem(random, static_cast<CatalogueKind>(trial % 2));
    restore_most(problem, random);
    if (random.chance(0.3)) tolerate_failures(problem, random);
    // Cuts so common that the contest makes most of the downtime.
    problem.equipment.fibre_km = {4e-6, 24};
    problem.equipment.restoration_minutes = 20;
    Settings settings = random_settings(random);
    settings.method = Method::sequential;
    const AssessedDesign result = design_network(problem, settings);
    const Simulation simulation = simulate(result.design, {.years = 200, .seed = random.next()});
    for (std::size_t demand = 0; demand < simulation.demands.size(); ++demand) {
      const DemandAssessment& assessed = result.assessment.demands[demand];
      if (!assessed.parts.restores) continue;
      ++restored;
      above += simulation.demands[demand].low_minutes > assessed.minutes ? 1 : 0;
      simulated += simulation.demands[demand].mean_minutes / assessed.minutes;
    }
  }
  EXPECT_GT(restored, 80);
  EXPECT_LE(above, 0.025 * restored);
  EXPECT_GT(simulated / restored, 0.6);
}

TEST(SharedProtection, TheCheapestIsNoDearerThanOneSchemeForAll) {
  Random random(33);
  int mixed = 0;
  for (int trial = 0; trial < 12; ++trial) {
    SCOPED_TRACE(trial);
    Problem problem = random_problem({.nodes = 5, .links = 12, .demands = 6, .most_wavelengths = 3}, random);
    if (trial % 2 == 1) make_coherent(problem, random);
    for (Demand& demand : problem.network.demands)
      demand.target_minutes = random.pick(std::vector{8.0, 25.0, 40.0, 3000.0});
    Settings settings = random_settings(random);
    settings.protection = Scheme::cheapest;
    const AssessedDesign cheapest = design_network(problem, settings);
    double least = infinite;
    for (const Scheme scheme :
         {Scheme::none, Scheme::dedicated, Scheme::restored, Scheme::dedicated_restored}) {
      settings.protection = scheme;
      const AssessedDesign uniform = design_network(problem, settings);
      if (!uniform.has_shortfall()) least = std::min(least, uniform.assessment.total_cost);
    }
    if (least == infinite) continue;
    EXPECT_FALSE(cheapest.has_shortfall());
    EXPECT_LE(cheapest.assessment.total_cost, least);
    mixed += cheapest.assessment.total_cost < least ? 1 : 0;
  }
  EXPECT_GT(mixed, 2);
}

/// Two demands on the short sides of a ladder, whose restoration paths meet on its middle rung.
Problem ladder() {
  Problem problem;
  for (const char* name : {"A", "B", "C", "D", "E", "F"}) problem.network.nodes.push_back({name});
  for (const auto& [from, to] : {std::pair(0, 1), {4, 5}, {2, 3}, {0, 2}, {1, 3}, {2, 4}, {3, 5}})
    problem.network.links.push_back(
        {.id = "L" + std::to_string(problem.network.links.size() + 1), .from = from, .to = to, .km = 100});
  problem.network.demands = {{.id = "AB", .from = 0, .to = 1}, {.id = "EF", .from = 4, .to = 5}};
  problem.equipment.modules = {{1, 100, 100}};
  return problem;
}

TEST(SharedProtection, FitsAFibreThatDedicatedPathsWouldOverfill) {
  Problem problem = ladder();
  for (Link& link : problem.network.links) link.max_fibres = 1;
  EXPECT_TRUE(design_network(problem, {}).has_shortfall());
  for (const Method method : {Method::joint, Method::sequential}) {
    for (const bool channels : {true, false})
      EXPECT_FALSE(
          design_network(problem, {.method = method, .channels = channels, .protection = Scheme::restored})
              .has_shortfall());
  }
}

TEST(SharedProtection, ADemandGetsNoRivalWhereOneWouldBreakItsTarget) {
  Problem problem = ladder();
  const Settings settings{.protection = Scheme::restored};
  const AssessedDesign shared = design_network(problem, settings);
  ASSERT_EQ(shared.assessment.demands[0].rivals, 1);
  problem.network.demands[0].target_minutes = shared.assessment.demands[0].minutes - 0.01;
  const AssessedDesign apart = design_network(problem, settings);
  EXPECT_FALSE(apart.has_shortfall());
  EXPECT_EQ(apart.assessment.demands[0].rivals, 0);
  EXPECT_EQ(apart.assessment.restored_demands, 2);
  EXPECT_EQ(apart.assessment.lit_fibres, shared.assessment.lit_fibres + 1);
}

TEST(SharedProtection, ANewDemandSharesWhatAnInstalledOneHolds) {
  Problem problem = ladder();
  const Settings settings{.protection = Scheme::restored};
  const double at_once = design_network(problem, settings).assessment.total_cost;
  const Demand later = problem.network.demands.back();
  problem.network.demands.pop_back();
  const AssessedDesign grown = design_network(keeping(design_network(problem, settings), {later}), settings);
  EXPECT_EQ(grown.assessment.total_cost, at_once);
  EXPECT_EQ(grown.assessment.demands[0].rivals, 1);
}

}  // namespace
}  // namespace lightplan::core
