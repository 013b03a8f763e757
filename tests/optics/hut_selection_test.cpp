#include "optics/hut_selection.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "fixtures/random_networks.hpp"

namespace lightplan::core {
namespace {

TEST(Reach, TwentyFourSpansOfExactly100KmNeedNoRegenerator) {
  const Equipment equipment;
  for (const int spans : {24, 25}) {
    Link link{.km = 100.0 * spans};
    for (int hut = 1; hut < spans; ++hut) link.huts.push_back({.km = 100.0 * hut});
    const LinkProfile profile = profile_of(link);
    EXPECT_EQ(std::ssize(latest_regenerations(*best_budget_line(profile, equipment), profile, equipment)),
              spans - 24);
  }
}

TEST(Reach, AHutsPmdHoldsForTheSectionThatEndsAtIt) {
  const Link link{.km = 100, .pmd = 0.5, .huts = {{.km = 10}, {.km = 40, .pmd = 2}}};
  EXPECT_EQ(profile_of(link).pmd_ps2, std::vector({0.0, 2.5, 122.5, 137.5}));
}

TEST(HutSelection, GreedyUsesAsFewHutsAsExhaustiveSearch) {
  const Equipment equipment;
  Random random(5);
  for (int trial = 0; trial < 100; ++trial) {
    const LinkProfile profile = profile_of(random_link(8, 1, random));
    const LinkBudget budget = random.pick(equipment.link_budgets);
    const auto fits = [&](const std::vector<HutIndex>& huts) {
      return std::ranges::max(make_line(profile, huts, equipment).spans, {}, &Span::km).km <= budget.span_km;
    };
    std::size_t fewest = 99;
    for (unsigned bits = 0; bits < 256; ++bits) {
      if (fits(subset_of(bits))) fewest = std::min(fewest, subset_of(bits).size());
    }
    const SpanReach reach(profile, budget);
    ASSERT_EQ(reach.bridges_every_gap(), fewest != 99);
    if (fewest == 99) continue;
    for (const std::vector<HutIndex>& huts : {reach.fewest_huts(), reach.fewest_huts({}, &random)}) {
      EXPECT_TRUE(fits(huts));
      EXPECT_EQ(huts.size(), fewest);
    }
  }
}

TEST(HutSelection, CheapestLineEqualsExhaustiveSearch) {
  const Equipment equipment;
  const LinePrices prices = full_fibre_prices(equipment);
  Random random(6);
  int dark = 0;
  for (int trial = 0; trial < 200; ++trial) {
    Link link = random_link(8, 3, random);
    for (Hut& hut : link.huts) hut.can_regenerate = random.chance(0.8);
    const LinkProfile profile = profile_of(link);
    const auto cost_of = [&](const std::vector<HutIndex>& huts) {
      const Line line = make_line(profile, huts, equipment);
      if (!carries_light(line, profile, equipment)) return infinite;
      return huts.size() * prices.amplifier +
             latest_regenerations(line, profile, equipment).size() * prices.regeneration;
    };
    double exhaustive = infinite;
    for (unsigned bits = 0; bits < 256; ++bits) exhaustive = std::min(exhaustive, cost_of(subset_of(bits)));
    double found = infinite;
    for (const SpanReach& reach : SpanReach::all_of(profile, equipment)) {
      if (const auto huts = cheapest_huts(profile, reach, prices, equipment))
        found = std::min(found, cost_of(*huts));
    }
    EXPECT_EQ(found, exhaustive) << trial;
    EXPECT_EQ(best_budget_line(profile, equipment).has_value(), exhaustive != infinite) << trial;
    dark += exhaustive == infinite ? 1 : 0;
  }
  EXPECT_GT(dark, 5);
  EXPECT_LT(dark, 100);
}

TEST(HutSelection, BestBudgetSpendsAmplifiersToSaveARegenerator) {
  // Every second hut gives 5 spans of 160 km, of which a signal crosses one. All huts give 10 of 80 km.
  Link link{.km = 800};
  for (int hut = 1; hut < 10; ++hut) link.huts.push_back({.km = 80.0 * hut});
  const Line line = *best_budget_line(profile_of(link), Equipment());
  EXPECT_EQ(line.huts.size(), 9U);
  EXPECT_EQ(line.budget->max_spans, 24);
}

}  // namespace
}  // namespace lightplan::core
