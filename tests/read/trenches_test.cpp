#include "read/risks/trenches.hpp"

#include <gtest/gtest.h>

#include <GeographicLib/Geodesic.hpp>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

namespace lightplan::core {
namespace {

/// Km east and north of a scene's centre.
struct Offset {
  double east = 0;
  double north = 0;
};
using Drawing = std::vector<Offset>;

/// Lines that are drawn flat, and laid on the globe by their distance and bearing from the centre. Within
/// 30 km of it, that keeps lengths to a few millionths. So the brute force needs no geography.
struct TrenchScene {
  Place centre;
  Network network;
  std::vector<Offset> nodes;
  std::vector<Drawing> drawings;

  [[nodiscard]] Place place_of(const Offset& offset) const {
    static const GeographicLib::Geodesic sphere(6371.0088, 0);
    Place place;
    sphere.Direct(centre.latitude, centre.longitude,
                  std::atan2(offset.east, offset.north) * 180 / std::numbers::pi,
                  std::hypot(offset.east, offset.north), place.latitude, place.longitude);
    return place;
  }

  NodeIndex node_at(const Offset& offset) {
    for (NodeIndex node = 0; node < std::ssize(nodes); ++node) {
      if (nodes[node].east == offset.east && nodes[node].north == offset.north) return node;
    }
    nodes.push_back(offset);
    network.nodes.push_back({.place = place_of(offset)});
    return static_cast<NodeIndex>(nodes.size()) - 1;
  }

  void draw(const Drawing& drawing, double step_km = 100) {
    Link link{.from = node_at(drawing.front()), .to = node_at(drawing.back())};
    for (const Offset& offset : stepped(drawing, step_km)) link.route.push_back(place_of(offset));
    network.links.push_back(link);
    drawings.push_back(drawing);
  }

  static Drawing stepped(const Drawing& drawing, double step_km) {
    Drawing points = {drawing.front()};
    for (std::size_t at = 1; at < drawing.size(); ++at) {
      const Offset& start = drawing[at - 1];
      const Offset way{drawing[at].east - start.east, drawing[at].north - start.north};
      const double steps = std::ceil(std::hypot(way.east, way.north) / step_km);
      for (int step = 1; step <= steps; ++step)
        points.push_back({start.east + way.east * step / steps, start.north + way.north * step / steps});
    }
    return points;
  }

  static double km_to(const Offset& point, const Drawing& line) {
    double least_squared = 1e18;
    for (std::size_t at = 1; at < line.size(); ++at) {
      const Offset way{line[at].east - line[at - 1].east, line[at].north - line[at - 1].north};
      const Offset to{point.east - line[at - 1].east, point.north - line[at - 1].north};
      const double share = std::clamp(
          (to.east * way.east + to.north * way.north) / (way.east * way.east + way.north * way.north), 0.0,
          1.0);
      const Offset miss{to.east - share * way.east, to.north - share * way.north};
      least_squared = std::min(least_squared, miss.east * miss.east + miss.north * miss.north);
    }
    return std::sqrt(least_squared);
  }

  /// Walks along `one` in steps of 5 m, and looks at every segment of `other`.
  [[nodiscard]] double walked_km(LinkIndex one, LinkIndex other) const {
    const Drawing walk = stepped(drawings[one], 0.005);
    double total = 0;
    double meeting = 0;
    double apart = 0;
    for (std::size_t at = 1; at < walk.size(); ++at) {
      const double step = std::hypot(walk[at].east - walk[at - 1].east, walk[at].north - walk[at - 1].north);
      bool is_close = km_to(walk[at], drawings[other]) <= 0.05;
      for (const NodeIndex end : {network.links[one].from, network.links[one].to}) {
        if (end == network.links[other].from || end == network.links[other].to)
          is_close =
              is_close && std::hypot(walk[at].east - nodes[end].east, walk[at].north - nodes[end].north) > 2;
      }
      meeting += is_close ? step : 0;
      apart = is_close ? 0 : apart + step;
      if (apart < 0.1 && at + 1 < walk.size()) continue;
      total += meeting >= 0.5 ? meeting : 0;
      meeting = 0;
    }
    return total;
  }

  [[nodiscard]] CloseCourses close() const {
    std::vector<LinkIndex> links(network.links.size());
    std::iota(links.begin(), links.end(), 0);
    return *find_close_courses(network, links);
  }
};

/// Links that follow the roads of a bent grid, each a little to one side, with sparse or dense points.
TrenchScene scene_of_roads(const Place& centre, unsigned seed) {
  std::mt19937 random(seed);
  const auto between = [&](double low, double high) {
    return low + (high - low) * (random() % 10'000) / 1e4;
  };
  constexpr int side = 4;
  std::vector<Offset> junctions;
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column)
      junctions.push_back({4.0 * column - 6 + between(-1, 1), 4.0 * row - 6 + between(-1, 1)});
  }
  TrenchScene scene{centre};
  for (int link = 0; link < 6; ++link) {
    const Offset aside{between(-0.03, 0.03), between(-0.03, 0.03)};
    int at = static_cast<int>(random() % 2);
    Drawing drawing = {junctions[at]};
    while (at % side < side - 1 && at / side < side - 1) {
      at += std::array{1, side, side + 1}[random() % 3];
      drawing.push_back({junctions[at].east + aside.east, junctions[at].north + aside.north});
    }
    drawing.back() = junctions[at];
    if (random() % 2 == 0) std::ranges::reverse(drawing);
    scene.draw(drawing, std::array{100.0, 0.7, 0.02}[random() % 3]);
  }
  return scene;
}

double km_of_trenches_with(const std::vector<Trench>& trenches, LinkIndex one, LinkIndex other) {
  double km = 0;
  for (const Trench& trench : trenches) {
    if (std::ranges::binary_search(trench.links, one) && std::ranges::binary_search(trench.links, other))
      km += trench.km;
  }
  return km;
}

class TrenchesAt : public testing::TestWithParam<Place> {};

INSTANTIATE_TEST_SUITE_P(Globe, TrenchesAt,
                         testing::Values(Place{48, 8}, Place{-17, 180}, Place{70, 25}, Place{70, -179.99},
                                         Place{89.99, 0}));

TEST_P(TrenchesAt, OverlapsEqualThoseOfABruteForce) {
  int overlaps = 0;
  for (unsigned round = 0; round < 6; ++round) {
    const unsigned seed = round + 10 * static_cast<unsigned>(GetParam().longitude + 180);
    const TrenchScene scene = scene_of_roads(GetParam(), seed);
    const CloseCourses close = scene.close();
    const std::vector<Trench> trenches = trenches_of(close);
    for (LinkIndex one = 0; one < std::ssize(scene.drawings); ++one) {
      for (LinkIndex other = one + 1; other < std::ssize(scene.drawings); ++other) {
        SCOPED_TRACE(testing::Message() << "seed " << seed << ", links " << one << " and " << other);
        const double walked = std::min(scene.walked_km(one, other), scene.walked_km(other, one));
        const double grouped = km_of_trenches_with(trenches, one, other);
        ASSERT_EQ(close.shared_km.contains({one, other}), walked > 1) << walked;
        ASSERT_EQ(grouped > 0, walked > 1);
        if (walked <= 1) continue;
        ++overlaps;
        EXPECT_NEAR(close.shared_km.at({one, other}), walked, 0.02);
        EXPECT_LE(grouped, walked + 0.02);
        EXPECT_GE(grouped, walked - 0.22);
      }
    }
  }
  EXPECT_GT(overlaps, 10);
}

TEST_P(TrenchesAt, LinesThatOnlyCrossShareNothing) {
  TrenchScene scene{GetParam()};
  scene.draw({{-20, 0}, {0, 0}, {20, 0}});
  Drawing zigzag;
  for (int east = -18; east <= 18; ++east) zigzag.push_back({1.0 * east, east % 2 == 0 ? 0.3 : -0.3});
  scene.draw(zigzag);
  EXPECT_TRUE(scene.close().shared_km.empty());
}

TEST_P(TrenchesAt, TheWidthIsFiftyMetresAlongAndAcrossTheMeridians) {
  for (const double aside : {0.049, 0.051}) {
    TrenchScene scene{GetParam()};
    scene.draw({{-20, 0}, {0, 0}, {0, 20}});
    scene.draw({{-20, aside}, {-aside, aside}, {-aside, 20}}, 0.002);
    const CloseCourses close = scene.close();
    EXPECT_NEAR(close.shared_km.empty() ? 0 : close.shared_km.at({0, 1}), aside < 0.05 ? 39.9 : 0, 0.02);
  }
}

TEST(Trenches, ThreeLinksInOneTrenchAreOneGroupAndNoKmCountsTwice) {
  TrenchScene scene{{50, 10}};
  scene.draw({{-20, 0}, {0, 0}, {20, 0}});
  scene.draw({{-10, 5}, {-10, 0}, {10, 0}, {10, 5}});
  scene.draw({{0, -5}, {0, 0}, {15, 0}, {15, -5}});
  const std::vector<Trench> trenches = trenches_of(scene.close());
  ASSERT_EQ(trenches.size(), 3U);
  const std::vector<std::vector<LinkIndex>> links = {{0, 1}, {0, 1, 2}, {0, 2}};
  for (std::size_t at = 0; at < links.size(); ++at) {
    EXPECT_EQ(trenches[at].links, links[at]);
    EXPECT_NEAR(trenches[at].km, at == 2 ? 5 : 10, 0.15);
    ASSERT_EQ(trenches[at].courses.size(), 1U);
    EXPECT_NEAR(SpaceLine(trenches[at].courses[0]).km(), trenches[at].km, 0.15);
  }
}

TEST(Trenches, ALinkBetweenTwoOthersDoesNotTieThem) {
  TrenchScene scene{{50, 10}};
  for (const double north : {0.0, 0.04, 0.08}) scene.draw({{-5, north}, {0, north}, {5, north}});
  const std::vector<Trench> trenches = trenches_of(scene.close());
  ASSERT_EQ(trenches.size(), 2U);
  EXPECT_EQ(km_of_trenches_with(trenches, 0, 2), 0);
}

TEST(Trenches, ASpurThatGoesOutAndBackCountsOnce) {
  TrenchScene scene{{50, 10}};
  scene.draw({{-5, 0}, {0, 0}, {0, 6}, {0.01, 0}, {5, 0}});
  scene.draw({{-5, 1}, {0, 1}, {0, 5}, {5, 5}});
  EXPECT_NEAR(km_of_trenches_with(trenches_of(scene.close()), 0, 1), 4.1, 0.05);
}

}  // namespace
}  // namespace lightplan::core
