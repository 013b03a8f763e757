#include "write/terminal/summary.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "design_file/save.hpp"
#include "fixtures/hand_designs.hpp"
#include "write/terminal/table.hpp"

namespace lightplan::core {
namespace {

TEST(Summary, ShowsCostGapAndTheWorstDemand) {
  Design design = figure_2(40).finish();
  design.lower_bound = 20'400;
  const std::string text = summary_text(design, assess(design));
  EXPECT_THAT(text, ::testing::HasSubstr("Cost 20,440, at most 0.2% above the optimum"));
  EXPECT_THAT(text, ::testing::ContainsRegex("Regenerators +40 +5,200 +25%"));
  EXPECT_THAT(text, ::testing::ContainsRegex("D1 A-C +5.[0-9]+ min/year +99.99[0-9]+% available +2 paths"));
}

TEST(Summary, RoundsTheGapUp) {
  EXPECT_EQ(gap_text(0), "0.0%");
  EXPECT_EQ(gap_text(0.00001), "0.1%");
  EXPECT_EQ(gap_text(0.012), "1.2%");
  EXPECT_EQ(gap_text(0.01201), "1.3%");
}

TEST(Summary, ShowsTheGravestShortfallsAndCountsTheRest) {
  DesignSketch sketch = ring_with_spur();
  for (int more = 0; more < 5; ++more) sketch.demand(0, 1, 1, {});
  const Design design = sketch.finish();
  const std::string text = summary_text(design, assess(design));
  EXPECT_THAT(text, ::testing::HasSubstr("7 demands fall short\n  D4 is unserved. Add a link.\n"));
  EXPECT_THAT(text, ::testing::HasSubstr("and 2 more shortfalls"));
  const Json summary = summary_json(design, assess(design));
  const Json file = Json::parse(design_json(design, assess(design)));
  EXPECT_EQ(summary["shortfalls"].size(), 7U);
  EXPECT_EQ(summary["cost"], file["cost"]);
  EXPECT_EQ(summary["counts"], file["counts"]);
}

TEST(Summary, AlignsNamesInAnyScript) {
  EXPECT_EQ(aligned_rows({{"Łódź", "1"}, {"東京", "22"}, {"Paris", ""}}, "lr"),
            "  Łódź    1\n  東京   22\n  Paris\n");
}

}  // namespace
}  // namespace lightplan::core
