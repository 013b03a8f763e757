#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "design_file/check.hpp"
#include "design_file/save.hpp"
#include "fixtures/hand_designs.hpp"
#include "support/diagnostics.hpp"
#include "write/terminal/verdict.hpp"

namespace lightplan::core {
namespace {

using ::testing::HasSubstr;

/// A valid design in which no field has its default.
Design design_with_every_field() {
  DesignSketch sketch = ring_with_spur();
  sketch.demand(1, 4, 3, {});
  Link& offer = sketch.link(1, 3, 0);
  offer.leased = offer.generated = true;
  Problem& problem = sketch.design.problem;
  Network& network = problem.network;
  network.name = "Ring \"with\" <spur>";
  network.nodes[0] = {"Zürich", Place{47.3769, 8.5417}, true};
  network.risks = {{"unused"}, {"tunnel"}};
  Link& link = network.links[4];
  link.km_estimated = link.leased = true;
  link.pmd = 0.1 + 0.2;
  link.risks = {1};
  link.max_fibres = 4;
  link.lease_cost = 1234.5;
  link.cuts_per_1000_km_year = 0.5;
  link.repair_hours = 300;
  link.route = {{1, 2}, {3, -4}};
  link.huts[0] = {"東京", 100.0 / 3 + 50, Place{-1, 179.5}, 0.7, true, false};
  network.demands[0] = {"D1", 0, 2, 30, 2, 100, {4}, {4}, 9.5};
  problem.equipment.oxc_price = 11;
  problem.equipment.hut_price = 3;
  problem.equipment.fibre_price_per_km = 0.01;
  problem.equipment.tolerated_amplifiers = 1;
  problem.assumptions = {"Huts were assumed."};
  sketch.design.settings = {Architecture::all_optical,
                            Method::sequential,
                            2,
                            50,
                            true,
                            LeaseWhen::cheaper,
                            true,
                            4,
                            0.01,
                            true,
                            PathGenerator::ilp,
                            18'446'744'073'709'551'615U,
                            0,
                            2.5};
  sketch.design.lower_bound = 20'000.125;
  sketch.design.warnings = {"A warning."};
  return sketch.finish(true);
}

std::string design_text(const Design& design) { return design_json(design, assess(design)); }
nlohmann::json design_tree() { return nlohmann::json::parse(design_text(design_with_every_field())); }
DesignFile reloaded(const nlohmann::json& tree) { return load_design_from_text(tree.dump(), "d.json"); }

std::string verdict_on(const nlohmann::json& tree) {
  try {
    const DesignFile file = reloaded(tree);
    return verdict_text(file, verify_file(file));
  } catch (const InputError& error) {
    return std::string("refused: ") + error.what();
  }
}

TEST(DesignFile, RoundTripLosesNothing) {
  Design design = design_with_every_field();
  design.problem.network.risks[1] = {"tunnel", RiskBasis::trench, "drawn so", 3.5, {{{47, 8}, {47.1, 8}}}};
  const OpenedDesign opened = open_design(load_design_from_text(design_text(design), "d.json"));
  EXPECT_TRUE(opened.design == design);
  EXPECT_THAT(opened.warnings, ::testing::IsEmpty());
  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    Design other = random_design({.demands = 4, .risks = 2, .leased_share = 0.3}, seed % 2 == 0, random);
    if (seed % 4 == 0) other.settings.channels.reset();
    EXPECT_TRUE(load_design_from_text(design_text(other), "d.json").design == other);
  }
}

TEST(DesignFile, TheSavedVersion1FileLoadsWhole) {
  const OpenedDesign opened =
      open_design(load_design(LIGHTPLAN_SOURCE_DIR "/tests/write/design_version_1.json"));
  EXPECT_TRUE(opened.design == design_with_every_field());
  EXPECT_THAT(opened.warnings, ::testing::IsEmpty());
}

TEST(DesignFile, TheLeastKeysAreEnough) {
  nlohmann::json tree = nlohmann::json::parse(R"({
    "format": "lightplan-design", "version": 1, "architecture": "all-optical", "method": "joint", "target_minutes": 4,
    "cost": {"total": 4030, "leased": 0, "lower_bound": null},
    "counts": {"amplifiers": 5, "muxes": 4, "regenerators": 0, "terminals": 40},
    "links": [{"id": "L1", "from": "A", "to": "B", "km": 90, "pmd": 0.4, "leased": false, "huts": [], "fibres": [20]},
              {"id": "L2", "from": "B", "to": "A", "km": 170, "pmd": 0.4, "leased": false, "fibres": [20],
               "huts": [{"name": "H", "km": 85, "amplified": true, "assumed": false}]}],
    "demands": [{"id": "D1", "from": "A", "to": "B", "wavelengths": 10, "meets_target": false,
                 "paths": [{"links": ["L1"], "regenerate_at": []}, {"links": ["L2"], "regenerate_at": []}]}]})");
  EXPECT_THAT(verdict_on(tree), HasSubstr("cost.total is 4030, recomputed 3980"));
  tree["cost"]["total"] = 3980;
  EXPECT_THAT(verdict_on(tree), HasSubstr("is valid"));
  EXPECT_FALSE(reloaded(tree).design.settings.has_channel_plan());
  for (auto& path : tree["demands"][0]["paths"])
    path["blocks"] = {{{"wavelengths", 10}, {"fibres", {0}}, {"first_channels", {11}}}};
  EXPECT_THAT(verdict_on(tree), HasSubstr("is valid"));
  EXPECT_TRUE(reloaded(tree).design.settings.has_channel_plan());
}

TEST(DesignFile, OtherFormatsAndLaterVersionsAreRefused) {
  nlohmann::json tree = design_tree();
  tree["version"] = 3;
  tree["links"] = "anything";
  EXPECT_THAT(verdict_on(tree), ::testing::EndsWith("Install a newer Lightplan"));
  for (const char* other : {"[]", "null", "7", R"({"format": "gnpy"})"}) {
    EXPECT_THAT(verdict_on(nlohmann::json::parse(other)), HasSubstr("this is not a design"));
  }
}

TEST(DesignFile, EveryFaultOfFormComesWithItsKeyPath) {
  nlohmann::json tree = design_tree();
  tree["architecture"] = "clear";
  tree["links"][1]["km"] = "300";
  tree["links"][2]["huts"][1].erase("amplified");
  tree["links"][3]["to"] = "Zurich";
  tree["demands"][1]["paths"][0]["blocks"][0]["fibres"][1] = 0.5;
  tree["equipment"]["repair_hours"]["oxc"] = -1;
  const std::string faults = verdict_on(tree);
  for (const char* fault :
       {R"("architecture": "clear" is not one of)", R"("links[1].km": must be a number, not the text)",
        R"("links[2].huts[1].amplified": is missing)", R"(Did you mean "Zürich"?)",
        "demands[1].paths[0].blocks[0].fibres[1]", "equipment.repair_hours.oxc"}) {
    EXPECT_THAT(faults, HasSubstr(fault));
  }
}

TEST(DesignFile, AnUnknownNameInAPathIsAViolationAndOtherCommandsRefuseIt) {
  nlohmann::json tree = design_tree();
  tree["demands"][0]["paths"][1]["regenerate_at"][0]["hut"] = "H9";
  tree["demands"][1]["paths"][0]["links"][0] = "L99";
  const std::vector<Violation> violations = verify_file(reloaded(tree)).violations;
  ASSERT_EQ(violations.size(), 2U);
  EXPECT_EQ(violations[0].rule, "unknown-name");
  EXPECT_THAT(violations[0].message, HasSubstr(R"(no hut of L3 is named "H9")"));
  EXPECT_THROW(std::ignore = open_design(reloaded(tree)), InputError);
}

TEST(DesignFile, EveryKindOfStatedFigureIsChecked) {
  for (const char* figure :
       {"/cost/total", "/cost/leased", "/cost/gap", "/cost/by_kind/muxes", "/counts/terminals",
        "/worst_minutes", "/bill/0/quantity", "/channel_thz/3", "/nodes/0/bill/0/quantity", "/links/0/load",
        "/links/0/span_km/1", "/links/2/huts/1/cost", "/demands/0/unavailability_minutes",
        "/demands/0/minutes_by_part/fibre", "/demands/0/paths/1/latency_ms",
        "/demands/0/paths/1/segments/0/noise_margin"}) {
    nlohmann::json tree = design_tree();
    nlohmann::json& value = tree.at(nlohmann::json::json_pointer(figure));
    value = value.get<double>() * 1.001 + 0.05;
    EXPECT_THAT(verdict_on(tree), ::testing::StartsWith("[stated-figure]")) << figure;
  }
  nlohmann::json tree = design_tree();
  tree["demands"][1]["meets_target"] = true;
  EXPECT_THAT(verdict_on(tree), HasSubstr("D2: demands[1].meets_target is true, recomputed false"));
}

TEST(DesignFile, StaleFiguresAndUnknownKeysAreWarnings) {
  nlohmann::json tree = design_tree();
  tree["links"][0]["fibres"].push_back(20);
  tree["links"][0]["max_fibre"] = 1;
  const OpenedDesign opened = open_design(reloaded(tree));
  EXPECT_THAT(opened.warnings, ::testing::ElementsAre(HasSubstr("links[0].max_fibre"), HasSubstr("stale")));
  EXPECT_NEAR(opened.assessment.total_cost, tree["cost"]["total"].get<double>() + 4 * 100 + 2 * 120 + 3,
              1e-3);
  EXPECT_FALSE(opened.design.lower_bound);
}

TEST(DesignFile, AnyEditGetsAVerdictOrARefusal) {
  const nlohmann::json good = design_tree();
  const nlohmann::json leaves = good.flatten();
  const nlohmann::json oddities = nlohmann::json::parse(
      R"([null, true, -1, 0, 1, 2, 0.5, 1e9, 1e300, "", "L1", "B", [], [null], [0], {}, [{}]])");
  std::vector<nlohmann::json::json_pointer> places;
  for (const auto& leaf : leaves.items()) {
    const bool is_bulk =
        leaf.key().find("/bill/") != std::string::npos || leaf.key().starts_with("/channel_thz");
    if (!is_bulk) places.emplace_back(leaf.key());
  }
  Random random(1);
  std::array<int, 2> refused_and_judged{};
  for (int edit = 0; edit < 1000; ++edit) {
    nlohmann::json tree = good;
    nlohmann::json::json_pointer place = random.pick(places);
    while (!place.empty() && random.chance(0.3)) place.pop_back();
    tree[place] = random.pick(oddities);
    ++refused_and_judged[verdict_on(tree).starts_with("refused") ? 0 : 1];
  }
  EXPECT_GT(std::ranges::min(refused_and_judged), 200);
}

}  // namespace
}  // namespace lightplan::core
