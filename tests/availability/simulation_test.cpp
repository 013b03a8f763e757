#include "availability/simulation.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "accounting/assessment.hpp"
#include "fixtures/hand_designs.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core {
namespace {

struct Coverage {
  int held = 0;
  int tried = 0;

  void add(const Design& design, int years, int seed) {
    const Assessment assessment = assess(design);
    const Simulation simulation =
        simulate(design, {.years = years, .seed = static_cast<std::uint64_t>(seed), .threads = 1});
    for (std::size_t demand = 0; demand < simulation.demands.size(); ++demand) {
      const double minutes = assessment.demands[demand].minutes;
      held += simulation.demands[demand].low_minutes <= minutes &&
                      minutes <= simulation.demands[demand].high_minutes
                  ? 1
                  : 0;
      ++tried;
    }
  }
  [[nodiscard]] double share() const { return 1.0 * held / tried; }
};

TEST(Simulation, IntervalsHoldTheFormulaOnRandomDesignsThatShareAnything) {
  Coverage coverage;
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    Design design = random_design({.demands = 5, .most_wavelengths = 8, .risks = 3, .leased_share = 0.2},
                                  seed % 2 == 0, random);
    design.problem.network.links[0].cuts_per_1000_km_year = 6;
    design.problem.network.links[1].repair_hours = 100;
    coverage.add(design, 500, seed);
  }
  EXPECT_NEAR(coverage.share(), 0.955, 0.025);
}

TEST(Simulation, IntervalsHoldTheFormulaWherePartialFailuresAreCommon) {
  Coverage coverage;
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    Design design =
        random_design({.nodes = 4, .links = 7, .demands = 4, .most_wavelengths = 8}, seed % 2 == 0, random);
    Equipment& equipment = design.problem.equipment;
    equipment.amplifier = equipment.terminal = equipment.regenerator = {1e-3, 40};
    equipment.tolerated_amplifiers = 1;
    equipment.tolerated_wavelength_share = 0.4;
    coverage.add(design, 8, seed);
  }
  EXPECT_NEAR(coverage.share(), 0.955, 0.035);
}

TEST(Simulation, IntervalsHoldWhereFewOutagesOrNoneWereSeen) {
  for (const int years : {1, 10, 100}) {
    Coverage coverage;
    for (int seed = 0; seed < 300; ++seed) coverage.add(figure_a2().finish(), years, seed);
    EXPECT_GE(coverage.share(), 0.93) << years;
  }
}

// With flawless paths, outages are Poisson events with exponential lengths, whose yearly sum is known.
TEST(Simulation, YearsFollowTheKnownDistributionOfTwoOxcs) {
  Design design = figure_2(1).finish();
  Equipment& equipment = design.problem.equipment;
  equipment.fibre_km = equipment.amplifier = equipment.mux = equipment.terminal =
      equipment.regenerator = {0, 2};
  equipment.oxc = {0.05 / hours_per_year, 2};
  const auto chance_over = [](double minutes) {
    const double x = minutes / 120;
    return std::exp(-0.1 - x) * (0.1 + 0.01 / 2 * (1 + x) + 0.001 / 6 * (1 + x + x * x / 2));
  };
  const SimulatedDemand seen = simulate(design, {.years = 1'000'000, .target_minutes = 30}).demands[0];
  EXPECT_NEAR(seen.outages_per_year, 0.1, 0.001);
  EXPECT_NEAR(seen.mean_minutes, 12, 0.2);
  EXPECT_NEAR(seen.high_minutes - seen.low_minutes, 2 * 1.96 * 120 * std::sqrt(2 * 0.1 / 1e6), 0.01);
  EXPECT_NEAR(*seen.chance_over_target, chance_over(30), 0.001);
  EXPECT_NEAR(chance_over(seen.p95_minutes), 0.05, 0.001);
  EXPECT_NEAR(chance_over(seen.p99_minutes), 0.01, 0.0004);
  EXPECT_GT(seen.worst_year_minutes, 3 * seen.p99_minutes);
}

TEST(Simulation, OneCutTakesDownEveryDemandInTheDuct) {
  DesignSketch sketch(2);
  sketch.link(0, 1, 100);
  sketch.demand(0, 1, 80, {{{0}}});
  sketch.demand(1, 0, 80, {{{0}}});
  Equipment& equipment = sketch.design.problem.equipment;
  equipment.amplifier = equipment.mux = equipment.terminal = {0, 2};
  const Simulation simulation = simulate(sketch.finish(true), {.years = 200});
  EXPECT_GT(simulation.demands[0].mean_minutes, 50);
  EXPECT_EQ(simulation.demands[0].mean_minutes, simulation.demands[1].mean_minutes);
}

TEST(Simulation, StartsInTheSteadyStateEvenWithRepairsThatTakeAYear) {
  DesignSketch sketch(2);
  sketch.link(0, 1, 100).repair_hours = hours_per_year;
  sketch.demand(0, 1, 1, {{{0}}});
  const Design design = sketch.finish();
  double minutes = 0;
  for (std::uint64_t seed = 0; seed < 2000; ++seed)
    minutes += simulate(design, {.years = 1, .seed = seed, .threads = 1}).demands[0].mean_minutes;
  EXPECT_NEAR(minutes / 2000 / assess(design).demands[0].minutes, 1, 0.12);
}

TEST(Simulation, DependsOnTheSeedAndNotOnTheThreads) {
  const Design design = ring_with_spur().finish(true);
  const auto figures = [&](std::uint64_t seed, int threads) {
    const SimulatedDemand seen =
        simulate(design, {.years = 3001, .seed = seed, .threads = threads}).demands[1];
    return std::array{seen.mean_minutes, seen.low_minutes, seen.high_minutes, seen.p95_minutes,
                      seen.p99_minutes};
  };
  EXPECT_EQ(figures(7, 1), figures(7, 3));
  EXPECT_NE(figures(7, 1), figures(8, 1));
}

TEST(Simulation, AnUnservedDemandIsAlwaysDown) {
  DesignSketch sketch = figure_2(1);
  sketch.demand(0, 1, 1, {}).target_minutes = 5;
  const SimulatedDemand seen = simulate(sketch.finish(), {.years = 3}).demands[1];
  EXPECT_EQ(seen.low_minutes, minutes_per_year);
  EXPECT_EQ(seen.chance_over_target, 1);
}

TEST(Simulation, StopsWhenToldAndSaysHowFarItGot) {
  const std::atomic<bool> interrupted = true;
  const Simulation simulation =
      simulate(figure_2(1).finish(), {.years = 100'000, .threads = 1}, {.interrupted = &interrupted});
  EXPECT_GT(simulation.years, 0);
  EXPECT_LT(simulation.years, 100'000);
}

TEST(Simulation, RefusesWhatItCouldNotFinish) {
  Design design = figure_2(80).finish();
  EXPECT_THROW(std::ignore = simulate(design, {.years = 0}), InputError);
  design.problem.equipment.terminal.per_hour = 1;
  EXPECT_THROW(std::ignore = simulate(design, {.years = 1'000'000}), InputError);
}

}  // namespace
}  // namespace lightplan::core
