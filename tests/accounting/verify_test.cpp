#include "accounting/verify.hpp"

#include <gmock/gmock.h>

#include <functional>

#include "fixtures/hand_designs.hpp"

namespace lightplan::core {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::Field;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::vector<std::string> violations_of(const Design& design) {
  std::vector<std::string> lines;
  for (const Violation& violation : verify(design))
    lines.push_back(violation.rule + ": " + violation.message);
  return lines;
}

/// A good design, broken by `change`, must be reported under `rule` with these words.
void expect_caught(const std::string& rule, const std::string& words,
                   const std::function<void(Design&)>& change, bool with_channels = false) {
  Design design = ring_with_spur().finish(with_channels);
  ASSERT_THAT(violations_of(design), IsEmpty());
  change(design);
  EXPECT_THAT(violations_of(design), Contains(AllOf(::testing::StartsWith(rule + ": "), HasSubstr(words))));
}

Path& path_of(Design& design, DemandIndex demand, int path) {
  return design.plan.demands[demand].paths[path];
}
Link& link_of(Design& design, LinkIndex link) { return design.problem.network.links[link]; }
Demand& first_demand(Design& design) { return design.problem.network.demands[0]; }

TEST(Verify, CatchesAPlanThatDoesNotFitTheNetwork) {
  expect_caught("plan", "one entry", [](Design& d) { d.plan.links.pop_back(); });
  expect_caught("plan", "L1 (A-B) amplifies", [](Design& d) { d.plan.links[0].amplified = {0, 7}; });
  expect_caught("plan", "out of order", [](Design& d) { d.plan.links[0].amplified = {1, 0}; });
}

TEST(Verify, CatchesBrokenWalks) {
  expect_caught("walk", "has no link", [](Design& d) { path_of(d, 0, 0).links = {}; });
  expect_caught("walk", "does not have", [](Design& d) { path_of(d, 0, 0).links = {0, 99}; });
  expect_caught("walk", "L3 (C-D) does not touch", [](Design& d) { path_of(d, 0, 0).links = {0, 2}; });
  expect_caught("walk", "ends at B, not at C", [](Design& d) { path_of(d, 0, 0).links = {0}; });
  expect_caught("walk", "comes to A twice", [](Design& d) { path_of(d, 0, 0).links = {3, 3, 0, 1}; });
}

TEST(Verify, CatchesRegenerationInTheWrongPlace) {
  const auto at = [](const std::vector<Site>& sites) {
    return [sites](Design& d) { path_of(d, 0, 0).regenerate_at = sites; };
  };
  expect_caught("regeneration-site", "does not have", at({Site::at_hut(0, 9)}));
  expect_caught("regeneration-site", "D, which it does not pass", at({Site::at_node(3)}));
  expect_caught("regeneration-site", "of L5, which it does not pass", at({Site::at_hut(4, 0)}));
  expect_caught("regeneration-site", "one of its ends", at({Site::at_node(2)}));
  expect_caught("regeneration-site", "twice at B", at({Site::at_node(1), Site::at_node(1)}));
  expect_caught("regeneration-site", "not amplified", [](Design& d) { d.plan.links[2].amplified = {0, 2}; });
  expect_caught("regeneration-site", "cannot hold",
                [](Design& d) { link_of(d, 2).huts[1].can_regenerate = false; });
  expect_caught("regeneration-site", "has terminals",
                [](Design& d) { d.settings.architecture = Architecture::opaque; });
  expect_caught("regeneration-site", "has terminals", [](Design& d) { link_of(d, 1).leased = true; });
}

TEST(Verify, CatchesLightThatGoesTooFar) {
  expect_caught("span", "200 km", [](Design& d) { d.plan.links[0].amplified = {0}; });
  expect_caught("noise", "120% of the noise limit from A to C",
                [](Design& d) { d.problem.equipment.link_budgets = {{100, 5}}; });
  expect_caught("pmd", "from A to C", [](Design& d) { link_of(d, 0).pmd = 1.75; });
  expect_caught("pmd", "from A to C", [](Design& d) { link_of(d, 0).huts[1].pmd = 3.1; });
}

TEST(Verify, TakesExactly24SpansOf100KmButNot25) {
  for (const int spans : {24, 25}) {
    DesignSketch sketch(2);
    sketch.link(0, 1, 100.0 * spans, spans - 1);
    sketch.demand(0, 1, 1, {{{0}}});
    EXPECT_EQ(verify(sketch.finish()).empty(), spans == 24);
  }
}

TEST(Verify, CatchesWrongFibres) {
  expect_caught("capacity", "40 wavelengths on fibres with 20",
                [](Design& d) { d.plan.links[0].fibres = {20}; });
  expect_caught("capacity", "with 0 channels", [](Design& d) { d.plan.links[0].fibres = {}; });
  expect_caught("fibre-size", "60 channels", [](Design& d) { d.plan.links[0].fibres = {60}; });
  expect_caught("max-fibres", "most allowed is 0", [](Design& d) { link_of(d, 0).max_fibres = 0; });
  expect_caught("lease", "L5", [](Design& d) {
    link_of(d, 4).leased = true;
    d.settings.lease_when = LeaseWhen::never;
  });
}

TEST(Verify, CatchesWrongChannels) {
  const auto block = [](Design& d) -> Block& { return path_of(d, 0, 0).blocks[0]; };
  expect_caught("blocks", "no channel plan", [](Design& d) { d.settings.channels = false; }, true);
  expect_caught("blocks", "has no blocks", [](Design& d) { path_of(d, 0, 0).blocks = {}; }, true);
  expect_caught("blocks", "no wavelength", [&](Design& d) { block(d).wavelengths = 0; }, true);
  expect_caught(
      "blocks", "29 wavelengths in its blocks", [&](Design& d) { block(d).wavelengths = 29; }, true);
  expect_caught("blocks", "names 1 fibre", [&](Design& d) { block(d).fibres = {0}; }, true);
  expect_caught("blocks", "fibre 5 of L2", [&](Design& d) { block(d).fibres = {0, 5}; }, true);
  expect_caught("blocks", "fibre -1 of L1", [&](Design& d) { block(d).fibres = {-1, 0}; }, true);
  expect_caught(
      "blocks", "names 2 first channels", [&](Design& d) { block(d).first_channels = {1, 1}; }, true);
  expect_caught("channel-range", "0 to 29", [&](Design& d) { block(d).first_channels = {0}; }, true);
  expect_caught("channel-range", "52 to 81", [&](Design& d) { block(d).first_channels = {52}; }, true);
  expect_caught(
      "channel-clash", "channel 71 on fibre 0 of L1", [&](Design& d) { block(d).first_channels = {42}; },
      true);
}

TEST(Verify, LetsTwoPathsSwapChannelsAtAHutWhicheverWayTheyRun) {
  DesignSketch sketch(2);
  sketch.link(0, 1, 300, 2);
  sketch.demand(0, 1, 40, {{{0}, {Site::at_hut(0, 0)}}});
  sketch.demand(1, 0, 40, {{{0}, {Site::at_hut(0, 0)}}});
  Design design = sketch.finish(true);
  path_of(design, 0, 0).blocks[0].first_channels = {1, 41};
  path_of(design, 1, 0).blocks[0].first_channels = {1, 41};
  EXPECT_THAT(violations_of(design), IsEmpty());
  path_of(design, 1, 0).regenerate_at = {Site::at_hut(0, 1)};
  EXPECT_THAT(violations_of(design),
              ::testing::ElementsAre(HasSubstr("channel 41 on fibre 0 of L1, in span 2")));
}

TEST(Verify, CatchesProtectionThatIsMissingAndUndeclared) {
  expect_caught("path-count", "has 1 path and needs 2",
                [](Design& d) { d.plan.demands[0].paths.pop_back(); });
  expect_caught("path-count", "has 0 paths", [](Design& d) { d.plan.demands[2].paths = {}; });
  expect_caught("path-count", "needs 3", [](Design& d) { first_demand(d).paths = 3; });
  expect_caught("path-count", "the most is 8", [](Design& d) { d.plan.demands[0].paths.resize(9); });
  expect_caught("disjoint", "link L5 (D-E) and node D", [](Design& d) { d.plan.demands[1].shortfalls = {}; });
  expect_caught("disjoint", "two different paths", [](Design& d) { path_of(d, 1, 1) = path_of(d, 1, 0); });
  expect_caught("risk-group", "risk group tunnel", [](Design& d) {
    d.problem.network.risks = {{"tunnel"}};
    link_of(d, 0).risks = link_of(d, 2).risks = {0};
  });
}

TEST(Verify, CatchesSharingThatIsNotNeededUnlessTheOtherWayIsFull) {
  DesignSketch sketch = ring_with_spur();
  sketch.link(3, 4, 200, 1);
  EXPECT_THAT(violations_of(sketch.finish()),
              Contains(AllOf(HasSubstr("least-sharing: D2"), HasSubstr("only node D"))));
  sketch.design.problem.network.links[5].max_fibres = 1;
  sketch.demand(3, 4, 75, {{{5}}});
  EXPECT_THAT(violations_of(sketch.finish()), IsEmpty());
}

TEST(Verify, CatchesAShortfallThatIsUntrue) {
  for (const std::string_view name : shortfall_names) {
    expect_caught("shortfall", std::string(name), [&](Design& d) {
      d.plan.demands[0].shortfalls.push_back({*named<Shortfall::Kind>(name, shortfall_names)});
    });
  }
}

TEST(Verify, CatchesBrokenPromises) {
  expect_caught("avoid", "passes B", [](Design& d) { first_demand(d).avoid_nodes = {1}; });
  expect_caught("avoid", "takes L3", [](Design& d) { first_demand(d).avoid_links = {2}; });
  expect_caught("latency", "path 2 takes 3.92 ms", [](Design& d) { first_demand(d).max_latency_ms = 3.9; });
  expect_caught("target", "its target is 5", [](Design& d) { d.settings.target_minutes = 5; });
  expect_caught("target", "its target is 4", [](Design& d) { first_demand(d).target_minutes = 4; });
  expect_caught("working-path", "path 2 first",
                [](Design& d) { std::swap(path_of(d, 0, 0), path_of(d, 0, 1)); });
  expect_caught("lower-bound", "above the cost", [](Design& d) { d.lower_bound = assess(d).total_cost + 1; });
}

TEST(Verify, AcceptsDeclaredShortfalls) {
  DesignSketch sketch = ring_with_spur();
  sketch.design.settings.target_minutes = 5;
  sketch.demand(1, 4, 3, {});
  EXPECT_THAT(violations_of(sketch.finish(true)), IsEmpty());
}

TEST(Verify, ListsOtherFaultsBesideAPathThatItCannotFollow) {
  Design design = ring_with_spur().finish();
  path_of(design, 0, 0).links = {-1};
  design.plan.links[4].fibres = {20};
  const Verdict verdict = examine(design);
  EXPECT_THAT(verdict.violations,
              ::testing::ElementsAre(Field(&Violation::rule, "walk"), Field(&Violation::rule, "capacity")));
  EXPECT_FALSE(verdict.assessment);
}

}  // namespace
}  // namespace lightplan::core
