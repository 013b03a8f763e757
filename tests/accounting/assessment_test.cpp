#include "accounting/assessment.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "fixtures/hand_designs.hpp"

namespace lightplan::core {
namespace {

/// Km, amplifiers, MUX/DMUX, regenerators, terminals and OXCs.
using Tally = std::array<double, 6>;

Tally tally_of(const Parts& parts) {
  return {parts.km,
          1.0 * parts.amplifiers,
          1.0 * parts.muxes,
          1.0 * parts.regenerators,
          1.0 * parts.terminals,
          1.0 * parts.oxcs};
}

TEST(Assessment, Figure2HasThePartsOfEquations14And15) {
  for (const bool with_channels : {false, true}) {
    const DemandParts parts = assess(figure_2(40).finish(with_channels)).demands[0].parts;
    EXPECT_EQ(tally_of(parts.paths[0]), (Tally{300, 4, 2, 0, 80, 0}));
    EXPECT_EQ(tally_of(parts.paths[1]), (Tally{500, 8, 6, 40, 80, 1}));
    EXPECT_EQ(tally_of(parts.shared), (Tally{0, 0, 0, 0, 0, 2}));
  }
}

TEST(Assessment, Figure2Above80WavelengthsHasThePartsOfEquations18And19) {
  for (const auto& [r, b] : {std::pair(80.0, 1.0), {81.0, 2.0}, {160.0, 2.0}, {200.0, 3.0}}) {
    const DemandParts parts = assess(figure_2(static_cast<int>(r)).finish()).demands[0].parts;
    EXPECT_EQ(tally_of(parts.paths[0]), (Tally{300, 4 * b, 2 * b, 0, 2 * r, 0}));
    EXPECT_EQ(tally_of(parts.paths[1]), (Tally{500, 8 * b, 6 * b, r, 2 * r, 1}));
  }
}

TEST(Assessment, FigureA2HasTheDowntimeOfTablesA1AndA4) {
  DesignSketch sketch = figure_a2();
  const DemandAssessment whole = assess(sketch.finish()).demands[0];
  EXPECT_EQ(tally_of(whole.paths[0].parts), (Tally{1500, 14, 2, 0, 80, 0}));
  EXPECT_EQ(tally_of(whole.paths[1].parts), (Tally{2000, 19, 6, 40, 80, 1}));
  EXPECT_NEAR(whole.minutes, 18.393, 0.0005);
  EXPECT_NEAR(whole.paths[1].latency_ms, 9.8, 1e-9);
  sketch.design.problem.equipment.tolerated_wavelength_share = 0.25;
  sketch.design.problem.equipment.tolerated_amplifiers = 1;
  EXPECT_NEAR(assess(sketch.finish()).demands[0].minutes, 14.384, 0.0005);
}

TEST(Assessment, PricesFigure2ByTable4) {
  const Assessment assessment = assess(figure_2(40).finish());
  EXPECT_EQ(assessment.cost[Item::terminal], 160 * 75);
  EXPECT_EQ(assessment.cost[Item::regenerator], 40 * 130);
  EXPECT_EQ(assessment.cost[Item::amplifier], 12 * 150);
  EXPECT_EQ(assessment.cost[Item::mux], 8 * 180);
  EXPECT_EQ(assessment.total_cost, 20440);
  EXPECT_EQ(assessment.leased_cost, 0);
  EXPECT_EQ(cost_of(assessment.links[2].huts[1].bill), 40 * 130 + 2 * 150 + 2 * 180);
  EXPECT_EQ(cost_of(assessment.nodes[1]), 2 * 150 + 2 * 180);
}

TEST(Assessment, ALeaseMarksUpItsEquipmentButNotOxcsHutsOrFibre) {
  DesignSketch sketch = figure_2(40);
  Problem& problem = sketch.design.problem;
  problem.network.links[2].leased = true;
  problem.network.links[2].lease_cost = 1000;
  Link& dark = sketch.link(0, 1, 200, 1);
  dark.leased = true;
  dark.lease_cost = 777;
  problem.equipment.oxc_price = 10;
  problem.equipment.hut_price = 7;
  problem.equipment.fibre_price_per_km = 2;
  const Assessment assessment = assess(sketch.finish());
  EXPECT_EQ(assessment.leased_cost, 1.25 * (80 * 75 + 40 * 130 + 5 * 150 + 4 * 180) + 1000);
  EXPECT_EQ(assessment.cost[Item::oxc], 4 * 10);
  EXPECT_EQ(assessment.cost[Item::hut], 5 * 7);
  EXPECT_EQ(assessment.cost[Item::fibre], 800 * 2);
  EXPECT_EQ(assessment.leased_links, 1);
  EXPECT_EQ(tally_of(assessment.demands[0].paths[1].parts), (Tally{500, 8, 6, 40, 160, 2}));
}

TEST(Assessment, AsBuiltAPathDependsOnTheOpeningsThatOthersMakeInItsFibre) {
  // D2's second path shares its fibre on L3 with D1's, which is regenerated at a hut there.
  const Parts aggregate = assess(ring_with_spur().finish(false)).demands[1].paths[1].parts;
  const Parts with_channels = assess(ring_with_spur().finish(true)).demands[1].paths[1].parts;
  EXPECT_EQ(with_channels.amplifiers, aggregate.amplifiers + 1);
  EXPECT_EQ(with_channels.muxes, aggregate.muxes + 2);
}

TEST(Assessment, ASharedLinkAndNodeCountOnceAndInSeries) {
  const DemandParts parts = assess(ring_with_spur().finish()).demands[1].parts;
  EXPECT_EQ(tally_of(parts.shared), (Tally{200, 3, 2, 0, 0, 3}));
  EXPECT_EQ(tally_of(parts.paths[0]), (Tally{400, 5, 2, 0, 20, 0}));
  EXPECT_EQ(tally_of(parts.paths[1]), (Tally{1000, 13, 6, 10, 20, 2}));
}

TEST(Assessment, PathsOnSeparateFibresOfALinkShareOnlyItsDuct) {
  Design design = ring_with_spur().finish(true);
  design.plan.links[4].fibres.push_back(80);
  design.plan.demands[1].paths[1].blocks[0].fibres.back() =
      static_cast<int>(design.plan.links[4].fibres.size()) - 1;
  EXPECT_EQ(tally_of(assess(design).demands[1].parts.shared), (Tally{200, 0, 0, 0, 0, 3}));
}

TEST(Assessment, ASharedRiskGroupIsOneDuctOfTheLesserLengthAndNoKmCountsTwice) {
  DesignSketch sketch = figure_2(10);
  Network& network = sketch.design.problem.network;
  network.risks = {{"bridge"}, {"tunnel"}};
  network.links[0].risks = {0, 1};
  network.links[1].risks = {0};
  const auto lengths = [&] {
    const DemandParts parts = assess(sketch.finish()).demands[0].parts;
    return std::array{std::round(parts.shared.km), std::round(parts.paths[0].km),
                      std::round(parts.paths[1].km)};
  };
  EXPECT_EQ(lengths(), (std::array{200.0, 100.0, 300.0}));
  network.links[2].risks = {1};
  EXPECT_EQ(lengths(), (std::array{300.0, 0.0, 200.0}));
}

TEST(Assessment, ALinksOwnCutRateAndRepairTimeCount) {
  DesignSketch sketch = figure_2(10);
  sketch.design.problem.network.links[0].cuts_per_1000_km_year = 8.766;
  sketch.design.problem.network.links[0].repair_hours = 500;
  EXPECT_NEAR(assess(sketch.finish()).demands[0].paths[0].parts.fibre_hazard, 300 * std::log(1 + 1e-6 * 500),
              1e-12);
}

TEST(Assessment, AnUnservedDemandIsDownAllYearAndLeftOutOfTheWorst) {
  DesignSketch sketch = figure_a2();
  sketch.demand(0, 1, 5, {});
  const Assessment assessment = assess(sketch.finish());
  EXPECT_EQ(assessment.demands[1].minutes, minutes_per_year);
  EXPECT_FALSE(assessment.demands[1].meets_target);
  EXPECT_EQ(assessment.worst_minutes, assessment.demands[0].minutes);
  EXPECT_EQ(assessment.protected_demands, 1);
}

TEST(Assessment, SitesSumToTheCostAndCausesToTheMinutes) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Design design =
        random_design({.demands = 6, .risks = 2, .leased_share = 0.3}, seed % 2 == 0, random);
    const Assessment assessment = assess(design);
    double cost = 0;
    for (const Bill& bill : assessment.nodes) cost += cost_of(bill);
    for (const LinkAssessment& link : assessment.links) {
      cost += cost_of(link.bill);
      for (const HutAssessment& hut : link.huts) cost += cost_of(hut.bill);
    }
    EXPECT_NEAR(cost, assessment.total_cost, 1e-6);
    for (const DemandAssessment& demand : assessment.demands) {
      EXPECT_NEAR(std::accumulate(demand.minutes_by_part.begin(), demand.minutes_by_part.end(), 0.0),
                  demand.minutes, 1e-8);
      EXPECT_EQ(downtime_minutes(demand.parts, design.problem.equipment), demand.minutes);
    }
  }
}

}  // namespace
}  // namespace lightplan::core
