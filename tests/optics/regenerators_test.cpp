#include "optics/regenerators.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "fixtures/random_networks.hpp"
#include "optics/reach_rule.hpp"

namespace lightplan::core {
namespace {

double cost_of_stops(const std::vector<Stop>& stops, const std::vector<int>& chosen,
                     const Impairment& limit) {
  double cost = 0;
  Impairment carried;
  for (int at = 0; at < std::ssize(stops); ++at) {
    carried = carried + stops[at].stretch;
    const bool converts = std::ranges::count(chosen, at) > 0;
    if (!carried.within(limit) || (stops[at].terminals && !converts)) return infinite;
    if (converts) {
      cost += stops[at].price;
      carried = {};
    }
  }
  return cost;
}

TEST(Regenerators, CheapestSitesEqualExhaustiveSearch) {
  const Impairment limit = modes_of(Equipment()).front().limit;
  Random random(9);
  RegeneratorPlacer::Buffers buffers;
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Stop> stops(9);
    for (int at = 0; at < 9; ++at) {
      stops[at] = {{random.uniform(0, 0.5), random.uniform(0, 450)},
                   Site::at_node(at),
                   1.0 * random.between(0, 20),
                   at == 8 || random.chance(0.1)};
      if (at % 2 == 1 && !stops[at].terminals && random.chance(0.3)) stops[at].price = infinite;
    }
    double exhaustive = infinite;
    for (unsigned bits = 0; bits < 512; ++bits)
      exhaustive = std::min(exhaustive, cost_of_stops(stops, subset_of(bits), limit));
    RegeneratorPlacer placer(limit, 9, buffers);
    for (const Stop& stop : stops) placer.add(stop);
    std::vector<Site> sites;
    EXPECT_EQ(placer.finish(sites), exhaustive) << trial;
    std::vector<int> chosen;
    for (const Stop& stop : stops) {
      if (stop.terminals || std::ranges::count(sites, stop.site) > 0) chosen.push_back(stop.site.node);
    }
    EXPECT_EQ(cost_of_stops(stops, chosen, limit), exhaustive) << trial;
  }
}

TEST(Regenerators, RelocationMovesBackToANodeAndMayNeedOneMore) {
  const Impairment third{1.0 / 3, 0};
  std::vector<Stop> stops = {{third, Site::at_node(1)}};
  for (HutIndex hut = 0; hut < 4; ++hut) stops.push_back({third, Site::at_hut(1, hut)});
  stops.push_back({third, Site::at_node(2), 0, true});
  const Impairment limit = modes_of(Equipment()).front().limit;
  EXPECT_EQ(regenerate_late(stops, limit, false), std::vector({Site::at_hut(1, 1)}));
  EXPECT_EQ(regenerate_late(stops, limit, true), std::vector({Site::at_node(1), Site::at_hut(1, 2)}));
}

}  // namespace
}  // namespace lightplan::core
