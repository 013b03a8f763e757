#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "design_file/check.hpp"
#include "design_file/save.hpp"
#include "fixtures/varied_problems.hpp"
#include "model/services.hpp"
#include "planning/headroom.hpp"
#include "planning/planner.hpp"
#include "planning/years/lots.hpp"

namespace lightplan::core {
namespace {

constexpr int growth_trials = 40;

/// With reserved channels, nodes to pass and shared protection, and with the coherent catalogue some services
/// that can share carriers.
Problem growing_problem(Random& random, int trial) {
  Problem problem = awkward_problem(random, static_cast<CatalogueKind>(trial % 2));
  if (random.chance(0.4)) reserve_channels(problem, random);
  if (trial % 4 >= 2) vary_protection(problem, random);
  std::vector<Demand>& demands = problem.network.demands;
  for (Demand& demand : demands) {
    const NodeIndex node = random.below(std::ssize(problem.network.nodes));
    if (random.chance(0.15) && node != demand.from && node != demand.to && demand.avoid_nodes.empty())
      demand.via = {node};
  }
  for (int more = 0; more < 4; ++more) {
    Demand again = random.pick(demands);
    again.id = "Again" + std::to_string(more);
    if (!again.services.empty())
      set_services(again, {{again.id, 100.0 * random.between(1, 5)}}, problem.equipment);
    demands.push_back(again);
  }
  return problem;
}

Settings growing_settings(Random& random) {
  Settings settings = random_settings(random);
  settings.method = random.chance(0.3) ? Method::sequential : Method::joint;
  return settings;
}

std::map<std::string, double> gbps_by_service(const Problem& problem) {
  std::map<std::string, double> all;
  for (const Demand& demand : problem.network.demands) {
    for (const Service& service : services_of(demand, problem.equipment)) all[service.id] += service.gbps;
  }
  return all;
}

void expect_saved_whole(const AssessedDesign& result) {
  const DesignFile file = load_design_from_text(design_json(result.design, result.assessment), "design.json");
  for (const std::string& warning : file.warnings) EXPECT_EQ(warning.find("unknown key"), std::string::npos);
  EXPECT_TRUE(file.design == result.design);
  EXPECT_TRUE(verify_file(file).violations.empty());
}

void expect_nothing_moved(const AssessedDesign& before, const AssessedDesign& after) {
  const std::vector<Demand>& demands = after.design.problem.network.demands;
  for (std::size_t at = 0; at < before.design.plan.demands.size(); ++at) {
    if (before.design.plan.demands[at].paths.empty()) continue;
    const auto same = std::ranges::find(demands, before.design.problem.network.demands[at].id, &Demand::id);
    ASSERT_NE(same, demands.end());
    EXPECT_TRUE(after.design.plan.demands[same - demands.begin()].paths ==
                before.design.plan.demands[at].paths);
    const bool was_on_target = before.assessment.demands[at].meets_target;
    EXPECT_TRUE(!was_on_target || after.assessment.demands[same - demands.begin()].meets_target);
  }
  for (std::size_t link = 0; link < before.design.plan.links.size(); ++link) {
    const LinkPlan& old = before.design.plan.links[link];
    const LinkPlan& now = after.design.plan.links[link];
    EXPECT_EQ(std::ranges::mismatch(old.fibres, now.fibres).in1, old.fibres.end());
    EXPECT_TRUE(old.fibres.empty() || old.amplified == now.amplified);
  }
  EXPECT_NEAR(after.assessment.new_cost, after.assessment.total_cost - before.assessment.total_cost, 1e-6);
}

TEST(Growth, WhatIsKeptStaysAndTheRestIsWhatIsBought) {
  Random random(21);
  for (int trial = 0; trial < growth_trials; ++trial) {
    SCOPED_TRACE(trial);
    const Problem whole = growing_problem(random, trial);
    const Settings settings = growing_settings(random);
    Problem first = whole;
    first.network.demands.resize(whole.network.demands.size() / 2);
    const AssessedDesign before = design_network(first, settings);
    const std::vector<Demand> added(whole.network.demands.begin() + std::ssize(first.network.demands),
                                    whole.network.demands.end());
    const AssessedDesign after = design_network(keeping(before, added), settings);
    expect_nothing_moved(before, after);
    expect_saved_whole(after);
    EXPECT_EQ(gbps_by_service(after.design.problem), gbps_by_service(whole));
    if (std::ranges::any_of(after.design.plan.demands,
                            [](const DemandPlan& plan) { return plan.paths.empty(); }))
      continue;
    const AssessedDesign again = design_network(keeping(after, {}), settings);
    expect_nothing_moved(after, again);
    EXPECT_EQ(again.assessment.new_cost, 0);
  }
}

TEST(Growth, AStagedPlanIsNoWorseThanEachYearAlone) {
  Random random(22);
  int compared = 0;
  int better = 0;
  for (int trial = 0; trial < growth_trials; ++trial) {
    SCOPED_TRACE(trial);
    Problem problem = growing_problem(random, trial);
    const Settings settings = growing_settings(random);
    std::map<int, std::vector<Demand>> years;
    for (Demand& demand : problem.network.demands) {
      const int year = random.between(2030, 2032);
      years[year].push_back(demand);
      demand.year = year;
    }
    const AssessedDesign staged = design_network(problem, settings);
    expect_saved_whole(staged);
    EXPECT_EQ(gbps_by_service(staged.design.problem), gbps_by_service(problem));

    problem.network.demands.clear();
    AssessedDesign built = design_network(problem, settings);
    double present_value = 0;
    bool serves_all = true;
    for (const auto& [year, added] : years) {
      built = design_network(keeping(built, added), settings);
      present_value += built.assessment.new_cost / std::pow(1.08, year - years.begin()->first);
      serves_all = serves_all && std::ranges::none_of(built.design.plan.demands, [](const DemandPlan& plan) {
                     return plan.paths.empty();
                   });
    }
    const auto shortfalls = [](const AssessedDesign& result) {
      return std::ranges::count_if(result.design.plan.demands,
                                   [](const DemandPlan& plan) { return !plan.shortfalls.empty(); });
    };
    if (!serves_all || shortfalls(built) != shortfalls(staged)) continue;
    ++compared;
    better += staged.assessment.present_value < present_value - 1 ? 1 : 0;
    if (shortfalls(staged) > 0) continue;
    EXPECT_LE(staged.assessment.present_value, present_value + 1e-6);
    EXPECT_LE(staged.design.lower_bound.value_or(0), built.assessment.total_cost);
  }
  EXPECT_GT(compared, 5);
  EXPECT_GT(better, 0);
}

TEST(Growth, TheHeadroomOfAPairLightsNoFibre) {
  Random random(23);
  int with_room = 0;
  for (int trial = 0; trial < growth_trials / 4; ++trial) {
    SCOPED_TRACE(trial);
    const Problem problem = growing_problem(random, trial);
    const Settings settings = growing_settings(random);
    const AssessedDesign built = design_network(problem, settings);
    if (std::ranges::any_of(built.design.plan.demands,
                            [](const DemandPlan& plan) { return plan.paths.empty(); }))
      continue;
    Demand added{"Added", problem.network.demands[0].from, problem.network.demands[0].to};
    const double gbps =
        headroom_of(built.design, built.assessment, std::pair(added.from, added.to), {}).pair->gbps;
    if (gbps == 0) continue;
    ++with_room;
    set_services(added, {{added.id, gbps}}, problem.equipment);
    EXPECT_EQ(design_network(keeping(built, {added}), settings).assessment.lit_fibres,
              built.assessment.lit_fibres);
  }
  EXPECT_GT(with_room, 0);
}

TEST(Lots, AreBoughtEarlyOnlyWhereThatSavesMoreThanWaitingDoes) {
  const std::vector<PathOffers> paths = {{{400, 100}, {800, 160}}};
  EXPECT_EQ(first_lot_gbps(paths, {{400, 1}, {800, 0.9}}), 800);
  EXPECT_EQ(first_lot_gbps(paths, {{400, 1}, {800, 0.4}}), 400);
  EXPECT_EQ(first_lot_gbps(paths, {{900, 1}}), 1200);
}

}  // namespace
}  // namespace lightplan::core
