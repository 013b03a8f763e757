#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "accounting/verify.hpp"
#include "availability/failure.hpp"
#include "availability/simulation.hpp"
#include "fixtures/hand_designs.hpp"

namespace lightplan::core {
namespace {

using testing::ElementsAre;

/// A-B and E-F work on L1 and L2. Their restoration paths meet on the rung C-D, L3, and are regenerated at C.
DesignSketch two_rivals(int wavelengths_of_second = 1) {
  DesignSketch sketch(6);
  for (const auto& [from, to] : {std::pair(0, 1), {4, 5}, {2, 3}, {0, 2}, {1, 3}, {2, 4}, {3, 5}})
    sketch.link(from, to, 100);
  sketch.design.settings.protection = Scheme::restored;
  const std::vector<Site> at_c = {Site::at_node(2)};
  sketch.demand(0, 1, 1, {{.links = {0}}, {.links = {3, 2, 4}, .regenerate_at = at_c, .restores = true}});
  sketch.demand(4, 5, wavelengths_of_second,
                {{.links = {1}}, {.links = {5, 2, 6}, .regenerate_at = at_c, .restores = true}});
  return sketch;
}

/// All on channel 1 of one fibre a link.
Design on_one_channel(Design design) {
  design.settings.channels = true;
  for (DemandPlan& demand : design.plan.demands) {
    for (Path& path : demand.paths)
      path.blocks = {
          {path.carriers, std::vector(path.links.size(), 0), std::vector(path.regenerate_at.size() + 1, 1)}};
  }
  return design;
}

std::vector<std::string> broken_rules(const Design& design) {
  std::vector<std::string> rules;
  for (const Violation& violation : verify(design)) rules.push_back(violation.rule);
  return rules;
}

TEST(Restoration, APoolIsAsLargeAsTheWorstFailureNeeds) {
  DesignSketch sketch = two_rivals(3);
  Assessment assessment = assess(sketch.finish());
  EXPECT_EQ(assessment.quantity[Item::regenerator], 3);
  EXPECT_EQ(assessment.quantity[Item::terminal], 2 * (1 + 3));
  EXPECT_EQ(assessment.links[2].load, 3);

  Network& network = sketch.design.problem.network;
  network.risks = {{"bridge"}};
  network.links[0].risks = network.links[1].risks = {0};
  assessment = assess(sketch.finish());
  EXPECT_EQ(assessment.quantity[Item::regenerator], 4);
  EXPECT_EQ(assessment.links[2].load, 4);
}

TEST(Restoration, AChannelIsHeldTwiceOnlyWhereNoOneFailureClaimsItTwice) {
  Design design = on_one_channel(two_rivals().finish());
  EXPECT_THAT(broken_rules(design), ElementsAre());
  Design lit = design;
  lit.plan.demands[0].paths[1].restores = false;
  EXPECT_THAT(broken_rules(lit), ElementsAre("channel-clash"));

  Network& network = design.problem.network;
  network.risks = {{"bridge"}};
  network.links[0].risks = network.links[1].risks = {0};
  ASSERT_THAT(broken_rules(design), ElementsAre("channel-clash"));
  EXPECT_THAT(verify(design)[0].message, testing::EndsWith("if risk group bridge fails"));
  // An installed network can be like this, and then the study must show it.
  int lost = 0;
  for (const SingleFailure& single : study_failures(design).singles) lost += single.protected_demands_lost;
  EXPECT_EQ(lost, 1);
}

TEST(Restoration, OneThatIsInstalledWithAFaultDoesNotCount) {
  Design design = on_one_channel(two_rivals().finish());
  Network& network = design.problem.network;
  for (Demand& demand : network.demands) demand.installed = true;
  EXPECT_EQ(assess(design).protected_demands, 2);

  Design lit = design;
  lit.plan.demands[0].paths[1].restores = false;
  EXPECT_EQ(hits_of(lit, {.links = {1}})[0].outcome, Hit::Outcome::lost);
  EXPECT_EQ(assess(lit).protected_demands, 1);

  network.risks = {{"bridge"}};
  network.links[0].risks = network.links[1].risks = {0};
  const Assessment assessment = assess(design);
  EXPECT_EQ(assessment.protected_demands, 0);
  EXPECT_GT(assessment.demands[1].minutes, assessment.demands[1].paths[0].unavailability * minutes_per_year);
}

TEST(Restoration, NeedsALitPathWhoseTerminalsCanLightIt) {
  const Design valid = two_rivals().finish();
  Design design = valid;
  design.plan.demands[0].paths[1].carriers = 2;
  EXPECT_THAT(broken_rules(design), ElementsAre("retuning"));
  design = valid;
  design.settings.protection = Scheme::dedicated;
  EXPECT_THAT(broken_rules(design), ElementsAre("role", "role"));
  design = valid;
  std::ranges::reverse(design.plan.demands[0].paths);
  EXPECT_THAT(broken_rules(design), ElementsAre("role"));
}

TEST(Restoration, DowntimeFollowsTheRuleWrittenOut) {
  const Design design = on_one_channel(two_rivals().finish());
  const auto up = [](double per_hour, double repair_hours, int parts) {
    return std::pow(1 + per_hour * repair_hours, -parts);
  };
  const double link_up = up(2.12566e-7, 12, 100) * up(4.22508e-6, 2, 2) * up(4.98153e-7, 2, 2);
  const double two_oxcs_up = up(1.96685e-6, 2, 2);
  const double ends_up = two_oxcs_up * up(3.35521e-6, 2, 2);
  const double restoration_up = std::pow(link_up, 3) * two_oxcs_up * up(3.35521e-6, 2, 1);
  const double failures_a_year = 8766 * (100 * 2.12566e-7 + 2 * (4.22508e-6 + 4.98153e-7 + 3.35521e-6));
  const double minutes =
      minutes_per_year * (1 - ends_up * (1 - (1 - link_up) * (1 - restoration_up * link_up))) +
      failures_a_year;
  EXPECT_NEAR(assess(design).demands[0].minutes, minutes, 1e-5);
}

TEST(Restoration, TheFirstToClaimWinsTheContest) {
  for (const Design& design : {two_rivals().finish(), on_one_channel(two_rivals().finish())}) {
    const std::vector<Hit> hits = hits_of(design, {.links = {1, 0}});
    ASSERT_EQ(hits.size(), 2);
    EXPECT_EQ(hits[0].outcome, Hit::Outcome::lost);
    EXPECT_THAT(hits[0].lost_to, ElementsAre(1));
    EXPECT_TRUE(hits[1].restored);
    // The winner's own restoration path is cut, so it lets go.
    EXPECT_TRUE(hits_of(design, {.links = {1, 0, 5}})[0].restored);

    const FailureStudy study = study_failures(design);
    const auto both = std::ranges::find_if(
        study.pairs, [](const DoubleCut& cut) { return cut.first == 0 && cut.second == 1; });
    ASSERT_NE(both, study.pairs.end());
    EXPECT_THAT(demands_lost(design, study, *both), ElementsAre(1));
  }
}

// Of the time in which both working paths are cut, each demand was the second to claim for half.
TEST(Restoration, TheSimulationLosesHalfOfEachContestAndEverySwitch) {
  Design design = on_one_channel(two_rivals().finish());
  Equipment& equipment = design.problem.equipment;
  equipment.fibre_km = equipment.amplifier = equipment.mux = equipment.terminal = equipment.regenerator =
      equipment.oxc = {0, 2};
  for (const LinkIndex working : {0, 1}) {
    design.problem.network.links[working].cuts_per_1000_km_year = 1000;
    design.problem.network.links[working].repair_hours = 10;
  }
  const double odds = 100 * 10 / hours_per_year;
  const double cut = 1 - std::pow(1 + odds / 100, -100);
  const auto simulated_minutes = [&] { return simulate(design, {.years = 2000}).demands[0].mean_minutes; };
  equipment.restoration_minutes = 0;
  EXPECT_NEAR(simulated_minutes() / (minutes_per_year * cut * cut / 2), 1, 0.03);

  design.problem.network.links[1].cuts_per_1000_km_year = 0;
  equipment.restoration_minutes = 2;
  EXPECT_NEAR(simulated_minutes() / (2 * 100 * (1 - cut)), 1, 0.01);
}

}  // namespace
}  // namespace lightplan::core
