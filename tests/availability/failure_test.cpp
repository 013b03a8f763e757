#include "availability/failure.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <set>

#include "accounting/assessment.hpp"
#include "fixtures/hand_designs.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core {
namespace {

std::vector<Hit::Outcome> outcomes_of(const Failure& failure) {
  std::vector<Hit::Outcome> outcomes;
  for (const Hit& hit : hits_of(ring_with_spur().finish(), failure)) outcomes.push_back(hit.outcome);
  return outcomes;
}

/// By the definition: a demand is lost when each of its paths has a cut link.
std::set<DemandIndex> lost_to_cuts(const Design& design, const std::set<LinkIndex>& cuts) {
  std::set<DemandIndex> lost;
  for (DemandIndex demand = 0; demand < std::ssize(design.plan.demands); ++demand) {
    const auto is_cut = [&](const Path& path) {
      return std::ranges::any_of(path.links, [&](LinkIndex link) { return cuts.contains(link); });
    };
    if (std::ranges::all_of(design.plan.demands[demand].paths, is_cut)) lost.insert(demand);
  }
  return lost;
}

std::int64_t wavelengths_of(const Design& design, const std::set<DemandIndex>& demands) {
  std::int64_t wavelengths = 0;
  for (const DemandIndex demand : demands) wavelengths += design.problem.network.demands[demand].wavelengths;
  return wavelengths;
}

TEST(Failure, TellsSwitchedFromLostAndFromALostBackup) {
  using enum Hit::Outcome;
  EXPECT_EQ(outcomes_of({.links = {0}}), (std::vector{switched, backup_lost}));
  EXPECT_EQ(outcomes_of({.links = {4}}), (std::vector{lost, lost}));
  EXPECT_EQ(outcomes_of({.links = {0, 2}}), (std::vector{lost, backup_lost}));
  const std::vector<Hit> hits = hits_of(ring_with_spur().finish(), {.nodes = {3}});
  ASSERT_EQ(hits.size(), 3U);
  EXPECT_EQ(std::tuple(hits[0].outcome, hits[0].paths_left), std::tuple(backup_lost, 1));
  EXPECT_EQ(std::tuple(hits[1].outcome, hits[1].end_failed), std::tuple(lost, false));
  EXPECT_EQ(std::tuple(hits[2].outcome, hits[2].end_failed), std::tuple(lost, true));
}

TEST(Failure, ARiskGroupCutsAllItsLinksAndIsAsLikelyAsItsCommonDuct) {
  DesignSketch sketch = figure_2(10);
  Network& network = sketch.design.problem.network;
  network.risks = {{"bridge"}};
  network.links[0].risks = network.links[1].risks = {0};
  const Design design = sketch.finish();
  EXPECT_EQ(hits_of(design, failure_named(network, {}, {}, {"Bridge"}))[0].outcome, Hit::Outcome::lost);
  const SingleFailure worst = study_failures(design).singles[0];
  EXPECT_EQ(worst.kind, SingleFailure::Kind::risk_group);
  EXPECT_NEAR(worst.loss.wavelength_minutes, 10 * 200 * 2.12566e-7 * 12 * minutes_per_year, 1);
}

TEST(Failure, UnknownNamesAreAllReported) {
  const Network network = ring_with_spur().design.problem.network;
  EXPECT_THAT(
      [&] { std::ignore = failure_named(network, {"L1", "L77"}, {"Oslo"}, {""}); },
      ::testing::Throws<InputError>(::testing::Property(&InputError::diagnostics, ::testing::SizeIs(3))));
}

TEST(FailureStudy, AgreesWithCuttingEveryLinkAndPair) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Design design = random_design({.demands = 8, .risks = 2}, false, random);
    const FailureStudy study = study_failures(design);
    const auto cut_share = [&](LinkIndex link) {
      return 1 - std::pow(1 + 2.12566e-7 * 12, -design.problem.network.links[link].km);
    };
    for (const SingleFailure& single : study.singles) {
      EXPECT_EQ(single.protected_demands_lost, 0);
      if (single.kind != SingleFailure::Kind::link) continue;
      EXPECT_EQ(single.loss.wavelengths, wavelengths_of(design, lost_to_cuts(design, {single.index})));
      EXPECT_EQ(single.demands_switched, std::ranges::count(hits_of(design, {.links = {single.index}}),
                                                            Hit::Outcome::switched, &Hit::outcome));
    }
    std::map<std::pair<LinkIndex, LinkIndex>, Loss> listed;
    for (const DoubleCut& cut : study.pairs) listed[{cut.first, cut.second}] = cut.loss;
    for (LinkIndex second = 0; second < std::ssize(design.plan.links); ++second) {
      for (LinkIndex first = 0; first < second; ++first) {
        const std::set<DemandIndex> together = lost_to_cuts(design, {first, second});
        std::set<DemandIndex> alone = lost_to_cuts(design, {first});
        alone.merge(lost_to_cuts(design, {second}));
        ASSERT_EQ(listed.contains({first, second}), together != alone);
        if (together == alone) continue;
        const Loss& loss = listed[{first, second}];
        EXPECT_EQ(loss.demands, std::ssize(together));
        EXPECT_EQ(loss.wavelengths, wavelengths_of(design, together));
        EXPECT_EQ(loss.gbps, 40 * loss.wavelengths);
        EXPECT_THAT(demands_lost(design, study, {first, second}), ::testing::ElementsAreArray(together));
        const auto added = static_cast<double>(loss.wavelengths - wavelengths_of(design, alone));
        EXPECT_NEAR(loss.wavelength_minutes, added * cut_share(first) * cut_share(second) * minutes_per_year,
                    1e-6);
      }
    }
    EXPECT_TRUE(std::ranges::is_sorted(study.pairs, std::greater(),
                                       [](const DoubleCut& cut) { return cut.loss.wavelengths; }));
  }
}

}  // namespace
}  // namespace lightplan::core
