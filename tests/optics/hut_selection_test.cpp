#include "optics/hut_selection.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "fixtures/random_networks.hpp"
#include "optics/crossings.hpp"

namespace lightplan::core {
namespace {

Link evenly_spaced(int spans, double span_km) {
  Link link{.km = span_km * spans};
  for (int hut = 1; hut < spans; ++hut) link.huts.push_back({.km = span_km * hut});
  return link;
}

TEST(SpanTable, TwentyFourSpansOfExactly100KmNeedNoRegenerator) {
  const Equipment equipment;
  const auto rule = reach_rule_of(equipment);
  for (const int spans : {24, 25}) {
    const LinkOptics optics(evenly_spaced(spans, 100), *rule);
    EXPECT_EQ(std::ssize(latest_regenerations(optics.usual, rule->modes()[0].limit)), spans - 24);
  }
}

TEST(SpanTable, AMarginOfThreeDecibelsHalvesTheReach) {
  const Equipment equipment{.margin_db = 3};
  const auto rule = reach_rule_of(equipment);
  for (const int spans : {12, 13}) {
    const LinkOptics optics(evenly_spaced(spans, 100), *rule);
    EXPECT_EQ(std::ssize(latest_regenerations(optics.usual, rule->modes()[0].limit)), spans - 12);
  }
}

TEST(SpanTable, AHutsPmdHoldsForTheSectionThatEndsAtIt) {
  const Equipment equipment;
  const Link link{.km = 100, .pmd = 0.5, .huts = {{.km = 10}, {.km = 40, .pmd = 2}}};
  const LinkProfile profile = reach_rule_of(equipment)->profile_of(link);
  EXPECT_EQ(profile.points[1].pmd_ps2, 2.5);
  EXPECT_EQ(profile.points[2].pmd_ps2, 122.5);
  EXPECT_EQ(profile.points[3].pmd_ps2, 137.5);
}

TEST(SpanTable, AMeasuredLossCountsAsItsLengthAtAQuarterDecibelAKm) {
  const Equipment equipment;
  const auto rule = reach_rule_of(equipment);
  Link link = evenly_spaced(2, 70);
  EXPECT_TRUE(LinkOptics(link, *rule).usual.huts.empty());
  link.huts[0].loss_db = 24.5;
  link.loss_db = 49;
  const LinkOptics lossy(link, *rule);
  EXPECT_EQ(lossy.fewest_huts, 1);
  EXPECT_EQ(lossy.usual.budget->span_km, 100);
  EXPECT_EQ(rule->span_fault(lossy.profile, 0, 2),
            "its 49 dB count as 196 km, but the longest link budget is 162 km");
}

TEST(SpanTable, TheUsualLineSpendsAmplifiersToSaveARegenerator) {
  // Every second hut gives 5 spans of 160 km, of which a signal crosses one. All huts give 10 of 80 km.
  const Equipment equipment;
  const Line line = LinkOptics(evenly_spaced(10, 80), *reach_rule_of(equipment)).usual;
  EXPECT_EQ(line.huts.size(), 9U);
  EXPECT_EQ(line.budget->max_spans, 24);
}

TEST(HutSelection, GreedyUsesAsFewHutsAsExhaustiveSearch) {
  const Equipment equipment;
  const auto rule = reach_rule_of(equipment);
  Random random(5);
  for (int trial = 0; trial < 100; ++trial) {
    const LinkProfile profile = rule->profile_of(random_link(8, 1, random));
    const double most_km = random.pick(equipment.link_budgets).span_km;
    const auto fits = [&](const std::vector<HutIndex>& huts) {
      return std::ranges::max(noiseless_line(profile, huts).spans, {}, &Span::km).km <= most_km;
    };
    std::size_t fewest = 99;
    for (unsigned bits = 0; bits < 256; ++bits) {
      if (fits(subset_of(bits))) fewest = std::min(fewest, subset_of(bits).size());
    }
    const SpanGraph graph(profile, [&](int start, int end) { return profile.km(start, end) <= most_km; }, 0);
    ASSERT_EQ(graph.bridges_every_gap(), fewest != 99);
    if (fewest == 99) continue;
    for (const std::vector<HutIndex>& huts : {graph.fewest_huts(), graph.fewest_huts({}, &random)}) {
      EXPECT_TRUE(fits(huts));
      EXPECT_EQ(huts.size(), fewest);
    }
  }
}

class EachCatalogue : public testing::TestWithParam<CatalogueKind> {};

TEST_P(EachCatalogue, CheapestLineAndUsableModesEqualExhaustiveSearch) {
  const Equipment equipment = default_equipment(GetParam());
  const auto rule = reach_rule_of(equipment);
  const LinePrices prices{200, 11'000};
  Random random(6);
  int dark = 0;
  for (int trial = 0; trial < 200; ++trial) {
    Link link = random_link(6, 3, random);
    for (Hut& hut : link.huts) hut.can_regenerate = random.chance(0.7);
    const LinkOptics optics(link, *rule);
    const ModeIndex mode = random.below(std::ssize(rule->modes()));
    const Impairment& limit = rule->modes()[mode].limit;
    ModeSet usable = 0;
    const auto cost_of = [&](const LineSites& sites) {
      const Line line = rule->line(optics.profile, sites);
      usable |= modes_across(line, rule->modes());
      return (modes_across(line, rule->modes()) & only_mode(mode)) == 0 ? infinite : prices.of(line, limit);
    };
    double exhaustive = infinite;
    for (unsigned bits = 0; bits < 64; ++bits) {
      for (unsigned fitted = 0; fitted <= bits; ++fitted) {
        if ((fitted & ~bits) == 0)
          exhaustive = std::min(exhaustive, cost_of({subset_of(bits), subset_of(fitted)}));
      }
    }
    double found = infinite;
    for (const SpanGraph& graph : optics.graphs) {
      if (const auto sites = cheapest_sites(optics.profile, graph, prices, limit))
        found = std::min(found, cost_of(*sites));
    }
    EXPECT_EQ(found, exhaustive) << trial;
    EXPECT_EQ(optics.modes, usable) << trial;
    dark += exhaustive == infinite ? 1 : 0;
  }
  EXPECT_GT(dark, 5);
  EXPECT_LT(dark, 180);
}

TEST_P(EachCatalogue, RoughCrossingsBeatEveryTrueOne) {
  const Equipment equipment = default_equipment(GetParam());
  const auto rule = reach_rule_of(equipment);
  Random random(8);
  int compared = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const LinkOptics optics(random_link(10, 2, random), *rule);
    const CrossingTerms terms{{2.5, 140}, 130, random.pick(rule->modes()).limit};
    const std::vector<Crossing> rough = crossings_of_any_line(optics.profile, optics.graphs, terms, true);
    for (const Crossing& exact : crossings_of_any_line(optics.profile, optics.graphs, terms)) {
      EXPECT_TRUE(std::ranges::any_of(rough, [&](const Crossing& other) {
        const bool ends_as_fresh = other.regenerates || (!exact.regenerates && other.head.within(exact.head));
        return other.head.within(exact.head) &&
               other.cost + (ends_as_fresh ? 0 : terms.refresh_price) <= exact.cost + 1e-9;
      })) << trial;
      ++compared;
    }
  }
  EXPECT_GT(compared, 100);
}

INSTANTIATE_TEST_SUITE_P(HutSelection, EachCatalogue,
                         testing::Values(CatalogueKind::report, CatalogueKind::coherent),
                         [](const auto& catalogue) {
                           return std::string(name_of(catalogue.param, catalogue_names));
                         });

}  // namespace
}  // namespace lightplan::core
