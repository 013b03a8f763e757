#include "resources/modules.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <numeric>

#include "support/random.hpp"

namespace lightplan::core {
namespace {

TEST(Packing, FillsLargeFibresAndPutsTheRestOnTheSmallestThatHoldsIt) {
  const Packing packing = Packing::of_fibres({.km = 300}, 2, Equipment());
  EXPECT_EQ(packing.sizes(0), std::vector<int>());
  EXPECT_EQ(packing.sizes(41), std::vector({80}));
  EXPECT_EQ(packing.sizes(420), std::vector({80, 80, 80, 80, 80, 20}));
  EXPECT_EQ(packing.cost(101), (4 * 200 + 2 * 240) + (4 * 150 + 2 * 180));
}

TEST(Packing, PricesInOrNearProportionGiveATableOfBoundedLength) {
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const double unit_price = random.uniform(0.01, 9);
    const double wobble = std::pow(10, -random.between(8, 17));
    std::vector<int> sizes = {random.between(1, 40)};
    while (sizes.size() < 4) sizes.push_back(sizes.back() + random.between(1, 40));
    std::vector<double> prices;
    prices.reserve(sizes.size());
    for (const int size : sizes) prices.push_back(size * unit_price * (1 + random.uniform(-wobble, wobble)));
    const Packing packing(sizes, prices,
                          random.chance(0.5) ? std::optional(random.between(4, 40)) : std::nullopt);
    EXPECT_LE(packing.repeats_from(), (sizes.back() + 2) * sizes.back());
    const int load = sizes[1] + 3 * sizes.back();
    EXPECT_NEAR(packing.cost(load) / (load * unit_price), 1, 1e-7) << trial;
  }
}

TEST(Packing, TheHighestFillTakesItsShareOffEachSize) {
  const Equipment equipment{.highest_fill = 0.9};
  const Packing packing = Packing::of_fibres({.km = 50}, 0, equipment);
  EXPECT_EQ(lit_sizes(packing.sizes(72), equipment), std::vector({80}));
  EXPECT_EQ(lit_sizes(packing.sizes(73), equipment), std::vector({80, 20}));
}

TEST(Packing, EqualsEnumerationOnRandomCataloguesAndLimits) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const std::vector sizes = {random.between(2, 5), random.between(6, 9), random.between(10, 16)};
    std::vector<double> prices = {1.0 * random.between(0, 9)};
    while (prices.size() < 3) prices.push_back(prices.back() + random.between(0, 12));
    const int most = random.between(1, 6);
    const bool limited = random.chance(0.6);
    const Packing packing(sizes, prices, limited ? std::optional(most) : std::nullopt);
    const int load = random.between(0, limited ? most * sizes[2] : 150);

    double cheapest = std::numeric_limits<double>::infinity();
    for (int small = 0; small <= 75; ++small) {
      for (int medium = 0; medium <= 25; ++medium) {
        const int large = std::max(0, load - small * sizes[0] - medium * sizes[1] + sizes[2] - 1) / sizes[2];
        if (limited && small + medium + large > most) continue;
        cheapest = std::min(cheapest, small * prices[0] + medium * prices[1] + large * prices[2]);
      }
    }
    const std::vector<int> chosen = packing.sizes(load);
    EXPECT_EQ(packing.cost(load), cheapest) << trial;
    EXPECT_GE(std::accumulate(chosen.begin(), chosen.end(), 0), load) << trial;
    EXPECT_TRUE(!limited || std::ssize(chosen) <= most) << trial;
  }
}

}  // namespace
}  // namespace lightplan::core
