#include "spectrum/range_picker.hpp"

#include <gtest/gtest.h>

#include <bit>

#include "fixtures/random_networks.hpp"

namespace lightplan::core {
namespace {

TEST(RangePicker, EqualsExhaustiveSearch) {
  Random random(4);
  RangePicker picker;
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<float> prices(9);
    for (float& price : prices) price = static_cast<float>(random.between(-5, 9));
    const int carrier_slots = random.between(1, 3);
    const int count = random.between(1, 9 / carrier_slots);
    const auto range_price = static_cast<float>(random.between(0, 6));
    const auto cost_of = [&](unsigned channels) {
      double cost = range_price * static_cast<float>(std::popcount(channels & ~(channels << 1U)));
      for (const int channel : subset_of(channels)) cost += prices[channel];
      for (int run = 0, slot = 0; slot <= 9; ++slot) {
        const bool is_taken = (channels >> slot & 1U) != 0;
        if (!is_taken && run % carrier_slots != 0) return infinite;
        run = is_taken ? run + 1 : 0;
      }
      return std::popcount(channels) == count * carrier_slots ? cost : infinite;
    };
    double least = infinite;
    for (unsigned channels = 0; channels < 512; ++channels) least = std::min(least, cost_of(channels));

    std::vector<ChannelRange> ranges;
    picker.pick(prices, count, carrier_slots, range_price, ranges);
    unsigned picked = 0;
    for (const ChannelRange& range : ranges) picked |= (1U << range.end) - (1U << range.first);
    EXPECT_EQ(cost_of(picked), least) << trial;
  }
}

}  // namespace
}  // namespace lightplan::core
