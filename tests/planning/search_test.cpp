#include "planning/joint/search.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <string>
#include <tuple>
#include <vector>

#include "accounting/verify.hpp"
#include "fixtures/varied_problems.hpp"
#include "planning/joint/joint.hpp"
#include "planning/joint/moves/moves.hpp"
#include "planning/planner.hpp"
#include "planning/sequential/sequential.hpp"
#include "spectrum/channel_plan.hpp"

namespace lightplan::core {
namespace {

/// The accounts' cost of the solution's plan. For a channel plan the search also pays for spare slots, and
/// opens each fibre at the largest size.
double recounted_cost(const ProblemData& data, const Design& design, const Assessment& assessment) {
  double cost = assessment.total_cost;
  if (!data.settings.has_channel_plan()) return cost;
  for (LinkIndex index = 0; index < data.link_count(); ++index) {
    const Link& link = data.network.links[index];
    const int load = static_cast<int>(assessment.links[index].load);
    const Packing fibres =
        Packing::of_fibres(link, static_cast<int>(design.plan.links[index].amplified.size()), data.equipment);
    if (load > 0)
      cost += fibres.cost(load + data.safest_links[&link - data.network.links.data()].spare_slots) -
              fibres.cost(load);
    for (const HutAssessment& hut : assessment.links[index].huts) {
      const int slots = static_cast<int>(hut.regenerated_slots);
      const int opened = (slots + data.fibre_slots - 1) / data.fibre_slots;
      cost += opened * opening_price(data.equipment.modules.back(), link.leased, data.equipment) -
              Packing::of_openings(link.leased, data.equipment).cost(slots);
    }
  }
  return cost;
}

struct Compared {
  int downtimes = 0;
  int overlapping = 0;
  int with_channels = 0;
};

/// On fibres of its own, a path depends on just what the search counted.
void expect_downtime_on_own_fibres(const Chain& chain, Design design, Compared& compared) {
  const ProblemData& data = chain.data;
  for (Link& link : design.problem.network.links) link.max_fibres.reset();
  design.settings.channels = true;
  ASSERT_TRUE(add_channel_plan(design.problem, design.settings,
                               Standing::nothing_of(design.problem, design.settings).links,
                               std::vector(data.demand_count(), Isolation::own_fibres), {}, data.control,
                               design.plan)
                  .empty());
  const Assessment assessment = assess(design);
  for (const DemandIndex demand : chain.served) {
    const DemandAssessment& assessed = assessment.demands[demand];
    const auto fits_a_fibre = [&](const PathAssessment& path) { return path.slots <= data.fibre_slots; };
    if (!chain.pools[demand].target_minutes || !assessed.overlap.links.empty() ||
        !std::ranges::all_of(assessed.paths, fits_a_fibre))
      continue;
    EXPECT_NEAR(chain.solution.minutes(demand) / assessed.minutes, 1, 1e-9);
    ++compared.with_channels;
  }
}

void expect_recount(const Chain& chain, Compared& compared) {
  const ProblemData& data = chain.data;
  Design design{data.problem, data.settings, in_aggregate(data, chain.solution.plan()).plan};
  design.settings.channels = false;
  const Assessment assessment = assess(design);
  EXPECT_NEAR(chain.solution.cost(), recounted_cost(data, design, assessment),
              1e-9 * (1 + assessment.total_cost));
  int missed = 0;
  for (const DemandIndex demand : chain.served) {
    if (!chain.pools[demand].target_minutes) continue;
    // The search learns of rivals only when it has missed a target by them.
    DemandParts parts = assessment.demands[demand].parts;
    parts.rival_hazard = 0;
    const double minutes = downtime_minutes(parts, data.equipment);
    EXPECT_NEAR(chain.solution.minutes(demand) / minutes, 1, 1e-9);
    missed += minutes > *data.target_of(demand) ? 1 : 0;
    ++compared.downtimes;
    compared.overlapping += assessment.demands[demand].overlap.empty() ? 0 : 1;
  }
  EXPECT_EQ(chain.solution.missed_targets(), missed);
  for (const Violation& violation : verify(design)) {
    // The search does not declare its shortfalls.
    EXPECT_THAT(violation.rule, testing::AnyOf("path-count", "disjoint", "risk-group", "target"))
        << violation.message;
  }
  if (data.settings.has_channel_plan() && !data.has_restoration)
    expect_downtime_on_own_fibres(chain, design, compared);
}

class RunningTotals : public testing::TestWithParam<std::tuple<CatalogueKind, bool>> {};

TEST_P(RunningTotals, EqualTheRecountAfterEveryKindOfMove) {
  const auto [catalogue, has_channels] = GetParam();
  Random random(21);
  Compared compared;
  for (int trial = 0; trial < 40; ++trial) {
    SCOPED_TRACE(trial);
    Problem problem = awkward_problem(random, catalogue);
    vary_prices(problem, random);
    if (random.chance(0.3)) tolerate_failures(problem, random);
    if (random.chance(0.3)) put_each_two_links_in_a_duct(problem, random);
    if (trial % 3 == 2) restore_most(problem, random);
    for (Demand& demand : problem.network.demands)
      demand.target_minutes = random.chance(0.5) ? 5000 : random.uniform(5, 900);
    Settings settings = random_settings(random);
    settings.channels = has_channels;
    const Control control;
    const ProblemData data(problem, settings, control);
    const JointSearch search(data);
    const LineOptions lines(data);
    Chain chain(data, search.pools(), lines, search.solution(), Random(trial));
    if (chain.served.empty()) continue;
    chain.rank_sets();
    chain.temperature = 500;
    for (const auto move : {change_line, reroute, regroup, darken, change_mode, change_line}) {
      for (int step = 0; step < 60; ++step) move(chain);
      expect_recount(chain, compared);
    }
  }
  EXPECT_GT(compared.downtimes, 300);
  EXPECT_GT(compared.overlapping, 50);
  EXPECT_EQ(compared.with_channels > 50, has_channels);
}

INSTANTIATE_TEST_SUITE_P(Search, RunningTotals,
                         testing::Combine(testing::Values(CatalogueKind::report, CatalogueKind::coherent),
                                          testing::Bool()));

TEST(Search, GoesOnFromAnyPlanAndIsNeverWorseThanIt) {
  Random random(22);
  int improved = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const Problem problem = awkward_problem(random, static_cast<CatalogueKind>(trial % 2));
    const Settings settings{.channels = trial % 4 < 2};
    std::atomic<bool> stopped = false;
    const Control control{.interrupted = &stopped};
    const ProblemData data(problem, settings, control);
    const Outcome first = plan_sequentially(data, {.channels = *settings.channels});
    const Outcome better = plan_jointly(data, first.plan).outcome;
    EXPECT_FALSE(first.better_than(better)) << trial;
    improved += better.better_than(first) ? 1 : 0;
    // With no time at all, only the start can make the result as good.
    stopped = true;
    EXPECT_FALSE(better.better_than(plan_jointly(data, better.plan).outcome)) << trial;
  }
  EXPECT_GT(improved, 5);
}

TEST(Search, LeasingWhereItIsCheaperNeverCostsMoreThanLeasingWhereItIsNeeded) {
  Random random(23);
  for (int trial = 0; trial < 8; ++trial) {
    Problem problem = random_problem(
        {.nodes = 8, .links = 24, .demands = 10, .most_wavelengths = 12, .leased_share = 0.5}, random);
    if (trial % 2 == 0) make_coherent(problem, random);
    const AssessedDesign needed = design_network(problem, {});
    const AssessedDesign cheaper = design_network(problem, {.lease_when = LeaseWhen::cheaper});
    EXPECT_LE(cheaper.assessment.total_cost, needed.assessment.total_cost) << trial;
  }
}

TEST(Search, AStopAfterTheBoundIsProvenDoesNotWeakenIt) {
  Random random(24);
  Problem problem =
      random_problem({.nodes = 6, .links = 22, .demands = 6, .most_huts = 8, .most_pmd = 0.3}, random);
  const Settings settings{.target_minutes = 4.2, .channels = false};
  const AssessedDesign whole = design_network(problem, settings);
  ASSERT_GT(whole.assessment.added_paths, 3);
  std::atomic<bool> stopped = false;
  const Control control{[&](std::string_view stage) { stopped = stopped || stage.starts_with("sequential"); },
                        &stopped};
  EXPECT_GT(*design_network(problem, settings, control).design.lower_bound, 0.9 * *whole.design.lower_bound);
}

TEST(Search, PlansAgainWhereAFibreLimitDeniesADemandFibresOfItsOwn) {
  // Three demands of 50 fit two fibres only if one is split, and then rides the amplifiers of both.
  Problem problem;
  problem.network.nodes = {{"A"}, {"B"}};
  for (const double km : {900, 900, 1000, 1000}) {
    Link& link = problem.network.links.emplace_back(
        Link{"L" + std::to_string(problem.network.links.size()), 0, 1, km});
    for (int hut = 1; hut * 100 < km; ++hut) link.huts.push_back({"H" + std::to_string(hut), hut * 100.0});
    link.max_fibres = 2;
    if (km == 1000) link.cuts_per_1000_km_year = 1;
    link.leased = km == 1000;
  }
  problem.network.demands = {{"D1", 0, 1, 50}, {"D2", 0, 1, 50}, {"D3", 0, 1, 50}};
  const Settings aggregate{.lease_when = LeaseWhen::cheaper, .channels = false};
  const AssessedDesign cheapest = design_network(problem, aggregate);
  ASSERT_EQ(cheapest.assessment.leased_links, 0);
  for (Demand& demand : problem.network.demands)
    demand.target_minutes = 1.001 * cheapest.assessment.worst_minutes;
  EXPECT_EQ(design_network(problem, aggregate).assessment.leased_links, 0);
  const AssessedDesign result = design_network(problem, {.lease_when = LeaseWhen::cheaper});
  EXPECT_FALSE(result.has_shortfall());
  EXPECT_GT(result.assessment.leased_links, 0);
}

}  // namespace
}  // namespace lightplan::core
