#include <gmock/gmock.h>

#include "planning/planner.hpp"

namespace lightplan::core {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

/// Nodes A to G, links named by their ends with a hut at least every 80 km, and one demand from A to `to`.
Problem lettered_problem(const std::vector<std::pair<std::string, double>>& links, char to) {
  Problem problem;
  for (char name = 'A'; name <= 'G'; ++name) problem.network.nodes.push_back({std::string(1, name)});
  for (const auto& [id, km] : links) {
    Link& link = problem.network.links.emplace_back(Link{id, id[0] - 'A', id[1] - 'A', km});
    for (int hut = 1; hut * 80 < km; ++hut) link.huts.push_back({"H" + std::to_string(hut), hut * 80.0});
  }
  problem.network.demands = {{"D1", 0, to - 'A', 40}};
  return problem;
}

class Shortfalls : public testing::TestWithParam<Method> {
 protected:
  [[nodiscard]] AssessedDesign designed(const Problem& problem, Settings settings = {}) const {
    settings.method = GetParam();
    return design_network(problem, settings);
  }

  static std::string told(const AssessedDesign& result, DemandIndex demand = 0) {
    std::string text;
    for (const Shortfall& one : result.design.plan.demands[demand].shortfalls)
      text += one.cause + " " + one.remedy;
    return text;
  }
};

TEST_P(Shortfalls, ACutNodeIsNamedAndCountedOnce) {
  const AssessedDesign result =
      designed(lettered_problem({{"AB", 100}, {"AB2", 200}, {"BC", 100}, {"BC2", 200}}, 'C'));
  EXPECT_THAT(told(result), HasSubstr("D1 A-C has two paths that share node B"));
  EXPECT_EQ(result.assessment.demands[0].parts.shared.oxcs, 3);
}

TEST_P(Shortfalls, ASpurIsSharedAndItsOnlyRouteIsSingle) {
  Problem problem = lettered_problem({{"AB", 100}, {"BC", 100}, {"BC2", 200}}, 'C');
  problem.network.demands.push_back({"D2", 0, 1, 10});
  const AssessedDesign result = designed(problem);
  EXPECT_THAT(told(result), HasSubstr("share link AB (A-B) and node B"));
  EXPECT_THAT(told(result, 1), HasSubstr("has 1 of its 2 paths: its only route crosses link AB"));
}

TEST_P(Shortfalls, AHutGapIsNamedAndCostsTheOtherDemandsNothing) {
  Problem problem = lettered_problem({{"AB", 500}, {"BC", 100}, {"BC2", 200}}, 'B');
  problem.network.links[0].huts.erase(problem.network.links[0].huts.begin() + 1,
                                      problem.network.links[0].huts.begin() + 3);
  problem.network.demands.push_back({"D2", 1, 2, 10});
  const AssessedDesign result = designed(problem);
  EXPECT_THAT(told(result),
              HasSubstr("has no path: it needs link AB (A-B), where the 240 km from hut H1 to hut H4"));
  EXPECT_THAT(result.design.warnings, Contains(HasSubstr("Link AB (A-B) is left out")));
  EXPECT_EQ(result.assessment.protected_demands, 1);
}

TEST_P(Shortfalls, AMissedTargetNamesTheOxcsOrTheMissingLinkOrTheCut) {
  const Problem ring = lettered_problem({{"AB", 900}, {"AB2", 900}}, 'B');
  EXPECT_THAT(told(designed(ring, {.target_minutes = 4})), HasSubstr("two OXCs at its ends are down 4.14"));
  EXPECT_THAT(told(designed(ring, {.target_minutes = 5})), HasSubstr("A has only 2 links"));
  const Problem waist =
      lettered_problem({{"AC", 900}, {"AC2", 900}, {"AD", 900}, {"CB", 900}, {"CB2", 900}, {"DB", 900}}, 'B');
  EXPECT_THAT(told(designed(waist, {.target_minutes = 5})), HasSubstr("every route crosses one of C and D"));
}

TEST_P(Shortfalls, APlannersOwnRulesAreKeptAndNamed) {
  Problem problem = lettered_problem({{"AB", 100}, {"AC", 500}, {"CB", 500}}, 'B');
  problem.network.demands[0].max_latency_ms = 3;
  EXPECT_THAT(told(designed(problem)), HasSubstr("Raise its max_latency_ms to 4.9."));
  problem.network.demands[0].max_latency_ms = 4.9;
  EXPECT_EQ(told(designed(problem)), "");
  problem.network.demands[0].avoid_nodes = {2};
  EXPECT_THAT(told(designed(problem)), HasSubstr("it needs node C, which it is to avoid"));
}

TEST_P(Shortfalls, TheLatencyAdvisedIsTheLeastThatWorks) {
  // The shortest pair is 100 and 1,000 km, but risk groups allow a more even one of 600 and 700.
  Problem problem = lettered_problem({{"AB", 100}, {"AB2", 1000}, {"AB3", 600}, {"AB4", 700}}, 'B');
  problem.network.risks = {{"one"}, {"two"}};
  problem.network.links[0].risks = {0, 1};
  problem.network.links[2].risks = {0};
  problem.network.links[3].risks = {1};
  problem.network.demands[0].max_latency_ms = 1;
  EXPECT_THAT(told(designed(problem)), HasSubstr("Raise its max_latency_ms to 3.43."));
  problem.network.demands[0].max_latency_ms = 3.43;
  EXPECT_EQ(told(designed(problem)), "");
}

TEST_P(Shortfalls, TheFibresAdvisedAlsoHoldADemandThatTheLinkCouldNotHoldAlone) {
  Problem problem = lettered_problem({{"AB", 100}}, 'B');
  problem.network.links[0].max_fibres = 1;
  problem.network.demands = {{"D1", 0, 1, 83}, {"D2", 0, 1, 80}, {"D3", 0, 1, 2}};
  EXPECT_THAT(designed(problem, {.paths = 1}).design.warnings,
              Contains(HasSubstr("max_fibres is 1, and 3 would hold")));
  problem.network.links[0].max_fibres = 3;
  EXPECT_FALSE(designed(problem, {.paths = 1}).has_shortfall());
}

TEST_P(Shortfalls, TwoPathsOnOneLinkGetAFibreEachWhereThatMeetsTheirTarget) {
  Problem problem = lettered_problem({{"AB", 500}, {"BC", 100}, {"BC2", 100}}, 'C');
  problem.network.demands[0].wavelengths = 10;
  const double on_one_fibre = designed(problem, {.channels = false}).assessment.worst_minutes;
  const AssessedDesign result = designed(problem, {.target_minutes = on_one_fibre - 5, .channels = true});
  EXPECT_TRUE(result.assessment.demands[0].meets_target);
  EXPECT_EQ(result.design.plan.links[0].fibres.size(), 2U);
}

TEST_P(Shortfalls, DemandsMoveAroundAFullLink) {
  Problem problem = lettered_problem({{"AB", 100}, {"AB2", 200}, {"AC", 500}, {"CB", 500}}, 'B');
  problem.network.links[0].max_fibres = 1;
  problem.network.demands.push_back({"D2", 0, 1, 60});
  const AssessedDesign result = designed(problem);
  EXPECT_FALSE(result.has_shortfall());
  EXPECT_EQ(result.assessment.links[0].load, 60);
}

TEST_P(Shortfalls, WhereNotAllFitEachGetsAPathAndTheShortLinksAreNamed) {
  Problem problem = lettered_problem({{"AB", 100}, {"AB2", 200}}, 'B');
  problem.network.links[0].max_fibres = problem.network.links[1].max_fibres = 1;
  problem.network.demands.push_back({"D2", 0, 1, 60});
  const AssessedDesign result = designed(problem);
  EXPECT_EQ(result.design.plan.demands[0].paths.size(), 1U);
  EXPECT_EQ(result.design.plan.demands[1].paths.size(), 1U);
  EXPECT_THAT(told(result), HasSubstr("no room left on AB"));
  EXPECT_THAT(result.design.warnings,
              Contains(HasSubstr("Link AB2 (A-B) is short of fibre: max_fibres is 1, and 2")));
}

TEST_P(Shortfalls, ChannelsThatCannotLineUpInFullFibresGetARegenerator) {
  // Each two of the three paths share a full fibre, so they would need three halves of the spectrum.
  Problem problem = lettered_problem({{"DA", 50}, {"DB", 50}, {"DC", 50}}, 'B');
  for (Link& link : problem.network.links) link.max_fibres = 1;
  problem.network.demands.push_back({"D2", 1, 2, 40});
  problem.network.demands.push_back({"D3", 2, 0, 40});
  const AssessedDesign result = designed(problem, {.paths = 1, .channels = true});
  EXPECT_FALSE(result.has_shortfall());
  EXPECT_EQ(result.assessment.total_cost, 3 * 80 * 75 + 3 * (2 * 200 + 2 * 240) + 40 * 130);
}

TEST_P(Shortfalls, LeasesAreTakenWhenNeededAndTheMostHelpfulIsNamed) {
  Problem problem = lettered_problem(
      {{"AB", 900}, {"BC", 100}, {"CD", 100}, {"CD2", 100}, {"AB2", 900}, {"BC2", 100}}, 'D');
  problem.network.links[4].leased = problem.network.links[5].leased = true;
  EXPECT_THAT(designed(problem, {.lease_when = LeaseWhen::never}).design.warnings,
              Contains(HasSubstr("helps most is AB2 (A-B)")));
  EXPECT_EQ(designed(problem).assessment.leased_links, 2);
}

TEST_P(Shortfalls, ACheaperLeaseIsTakenOnlyOnRequestAndNotAtAHighFee) {
  Problem problem = lettered_problem({{"AB", 100}, {"AB2", 4000}, {"AB3", 100}}, 'B');
  problem.network.links[2].leased = true;
  EXPECT_EQ(designed(problem).assessment.leased_links, 0);
  EXPECT_EQ(designed(problem, {.lease_when = LeaseWhen::cheaper}).assessment.leased_links, 1);
  problem.network.links[2].lease_cost = 1e6;
  EXPECT_EQ(designed(problem, {.lease_when = LeaseWhen::cheaper}).assessment.leased_links, 0);
}

TEST_P(Shortfalls, OfTwoEqualLeasesTheCheaperIsNamed) {
  Problem problem = lettered_problem({{"AB", 100}, {"AB2", 100}, {"AB3", 200}}, 'B');
  problem.network.links[1].leased = problem.network.links[2].leased = true;
  problem.network.links[1].lease_cost = 1e6;
  const AssessedDesign result = designed(problem, {.lease_when = LeaseWhen::never});
  EXPECT_THAT(result.design.warnings, Contains(HasSubstr("helps most is AB3")));
  EXPECT_THAT(told(result), HasSubstr("a lease, such as AB3"));
}

TEST_P(Shortfalls, OnlyRemediesThatCanWorkAreGiven) {
  Problem problem = lettered_problem({{"AB", 100}}, 'B');
  EXPECT_THAT(told(designed(problem)), Not(HasSubstr("--lease-all-pairs")));
  for (Node& node : problem.network.nodes) node.place = {50, 1.0 * (node.name[0] - 'A')};
  EXPECT_THAT(told(designed(problem)), HasSubstr("--lease-all-pairs"));
  EXPECT_FALSE(designed(problem, {.lease_all_pairs = true}).has_shortfall());
}

TEST_P(Shortfalls, ATargetThatIsJustMetInAggregateHoldsAsBuiltWithoutAnotherPath) {
  // Three demands of 50 fit two fibres only if one is split, and rides the amplifiers of both.
  Problem problem = lettered_problem({{"AB", 900}, {"AB2", 900}, {"AB3", 2000}}, 'B');
  problem.network.demands = {{"D1", 0, 1, 50}, {"D2", 0, 1, 50}, {"D3", 0, 1, 50}};
  const double minutes = designed(problem, {.channels = false}).assessment.worst_minutes;
  const AssessedDesign result = designed(problem, {.target_minutes = minutes * 1.001, .channels = true});
  EXPECT_FALSE(result.has_shortfall());
  EXPECT_EQ(result.assessment.paths, 6);
}

INSTANTIATE_TEST_SUITE_P(BothMethods, Shortfalls, testing::Values(Method::joint, Method::sequential),
                         [](const auto& method) { return std::string(name_of(method.param, method_names)); });

TEST(Targets, AMoreReliablePairIsChosenOverAThirdPath) {
  // The shortest link is aerial and often cut.
  Problem problem = lettered_problem({{"AB", 300}, {"AB2", 320}, {"AB3", 420}}, 'B');
  problem.network.links[0].cuts_per_1000_km_year = 40;
  const AssessedDesign joint = design_network(problem, {.target_minutes = 6});
  EXPECT_EQ(joint.assessment.paths, 2);
  EXPECT_EQ(joint.assessment.links[0].load, 0);
  EXPECT_FALSE(joint.has_shortfall());
  EXPECT_EQ(design_network(problem, {.method = Method::sequential, .target_minutes = 6}).assessment.paths, 3);
}

TEST(Targets, ToleratedFailuresCanSpareAPath) {
  Problem problem = lettered_problem({{"AB", 300}, {"AB2", 320}, {"AB3", 420}}, 'B');
  EXPECT_EQ(design_network(problem, {.target_minutes = 4.8}).assessment.paths, 3);
  problem.equipment.tolerated_wavelength_share = 0.25;
  EXPECT_EQ(design_network(problem, {.target_minutes = 4.8}).assessment.paths, 2);
}

}  // namespace
}  // namespace lightplan::core
