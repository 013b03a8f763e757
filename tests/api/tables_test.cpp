#include <gmock/gmock.h>

#include <functional>
#include <lightplan/lightplan.hpp>
#include <tuple>

namespace lightplan {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Tables triangle() {
  return {.links = {{{"id", "AB"}, {"from", "A"}, {"to", "B"}, {"km", 50}},
                    {{"id", "BC"}, {"from", "B"}, {"to", "C"}, {"km", 60.5}},
                    {{"id", "CA"}, {"from", "C"}, {"to", "A"}, {"km", 70}}},
          .huts = {{{"link", "CA"}, {"km", 30}, {"regenerators", false}}},
          .demands = {{{"id", "D1"}, {"from", "A"}, {"to", "B"}, {"wavelengths", 10}}},
          .equipment = {{"prices.terminal", 3}}};
}

std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST(ApiTables, AProblemInCodeGivesSegmentsAndChannels) {
  const Design built = design(build(triangle()));
  EXPECT_EQ(built.cost().by_kind.at("terminals"), 2 * 10 * 2 * 3);
  EXPECT_EQ(built.counts().terminals, 40);
  const Path backup = built.demands().at(0).paths.at(1);
  ASSERT_EQ(backup.segments.size(), 1U);
  EXPECT_EQ(backup.segments[0].from.name, "A");
  EXPECT_EQ(backup.segments[0].to.name, "B");
  EXPECT_EQ(backup.segments[0].km, 130.5);
  EXPECT_NEAR(backup.segments[0].noise + backup.segments[0].noise_margin, 1, 1e-5);
  ASSERT_EQ(backup.blocks.size(), 1U);
  const Block& block = backup.blocks[0];
  EXPECT_THAT(block.fibres, ElementsAre(0, 0));
  EXPECT_NEAR(block.first_thz.at(0), 191.3 + 0.05 * block.first_channels.at(0), 1e-9);
  EXPECT_NEAR(block.last_thz.at(0) - block.first_thz.at(0), 9 * 0.05, 1e-9);
}

TEST(ApiTables, AProblemComesBackAsTheTablesThatBuildIt) {
  const Tables tables = load(LIGHTPLAN_SOURCE_DIR "/examples/europe").tables();
  EXPECT_EQ(tables.links.at(0).at("km").number(), 707.4);
  EXPECT_TRUE(build(tables).tables() == tables);
}

TEST(ApiTables, ANodeTakesItsLinksAndHutsAlong) {
  for (Tables tables : {triangle(), build(triangle()).tables()}) {
    tables.remove_node("C");
    tables.demand("D1")["paths"] = 1;
    EXPECT_THAT(tables.huts, IsEmpty());
    EXPECT_EQ(design(build(tables)).counts().links, 1);
    EXPECT_THAT(error_of([&] { tables.remove_node("C"); }), HasSubstr("no node is named \"C\""));
  }
}

TEST(ApiTables, LinksAndDemandsAreFoundByTheirIds) {
  Tables tables = triangle();
  tables.remove_link(tables.link("CA")["id"].text());
  tables.remove_demand("D1");
  EXPECT_EQ(tables.links.size(), 2U);
  EXPECT_THAT(tables.huts, IsEmpty());
  EXPECT_THAT(tables.demands, IsEmpty());
  EXPECT_THAT(error_of([&] { std::ignore = tables.link("ab"); }), HasSubstr("Did you mean \"AB\""));
}

TEST(ApiTables, AFaultNamesItsTableRowAndColumn) {
  Tables tables = triangle();
  tables.link("BC")["km"] = "far\xFF";
  tables.equipment["prices.terminal"] = -1;
  const std::string text = error_of([&] { std::ignore = build(tables); });
  EXPECT_THAT(text, HasSubstr("links:2: column \"km\": \"far\uFFFD\" is not a number"));
  EXPECT_THAT(text, HasSubstr("equipment: \"prices.terminal\": must be"));
}

TEST(ApiTables, ErrorsNameOptionsAsMembers) {
  const Problem problem = build(triangle());
  EXPECT_THAT(error_of([&] { std::ignore = design(problem, {.time_limit_seconds = -1}); }),
              testing::StartsWith("time_limit_seconds must be"));
  EXPECT_EQ(error_of([] { std::ignore = build(triangle(), {.coordinate_scale_km = 1, .degrees = true}); }),
            "Give degrees or coordinate_scale_km, not both.");
}

}  // namespace
}  // namespace lightplan
