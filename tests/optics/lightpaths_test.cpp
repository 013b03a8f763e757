#include "optics/lightpaths.hpp"

#include <gtest/gtest.h>

#include "fixtures/hand_designs.hpp"

namespace lightplan::core {
namespace {

Trace trace_of_path(const Design& design, int path) {
  return trace_path(design, lines_of(design), 0, design.plan.demands[0].paths[path]);
}

TEST(Segments, FollowALinkAgainstItsDirection) {
  const Trace trace = trace_of_path(figure_2(10).design, 1);
  EXPECT_EQ(trace.nodes, (std::vector{0, 1, 2}));
  ASSERT_EQ(trace.lightpaths.size(), 2U);
  EXPECT_EQ(trace.lightpaths[0].to, Site::at_hut(2, 1));
  EXPECT_EQ(trace.lightpaths[0].spans, 3);
  EXPECT_DOUBLE_EQ(trace.lightpaths[0].km, 300);
  EXPECT_DOUBLE_EQ(trace.lightpaths[0].impairment.noise, 3.0 / 24);
  EXPECT_DOUBLE_EQ(trace.lightpaths[1].impairment.pmd_ps2, 0.01 * 200);
  ASSERT_EQ(trace.legs.size(), 3U);
  EXPECT_EQ(std::pair(trace.legs[1].first_span, trace.legs[1].end_span), std::pair(2, 3));
  EXPECT_EQ(std::pair(trace.legs[2].first_span, trace.legs[2].end_span), std::pair(0, 2));
}

TEST(Segments, EndAtOpaqueNodesAndAtChangesOfOwner) {
  Design opaque = figure_2(10).design;
  Design leased = opaque;
  opaque.settings.architecture = Architecture::opaque;
  leased.problem.network.links[1].leased = true;
  for (const Design& design : {opaque, leased}) {
    const Trace trace = trace_of_path(design, 1);
    ASSERT_EQ(trace.lightpaths.size(), 3U);
    EXPECT_EQ(trace.lightpaths[0].conversion, Conversion::terminals);
    EXPECT_EQ(trace.lightpaths[1].conversion, Conversion::regenerators);
    EXPECT_EQ(trace.lightpaths[2].conversion, Conversion::path_end);
  }
}

}  // namespace
}  // namespace lightplan::core
