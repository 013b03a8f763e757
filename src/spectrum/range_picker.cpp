#include "spectrum/range_picker.hpp"

#include <algorithm>
#include <limits>

namespace lightplan::core {

void RangePicker::pick(const std::vector<float>& prices, int count, int carrier_slots, float range_price,
                       std::vector<ChannelRange>& ranges) {
  carrier_prices_ = prices;
  for (int slot = 1; slot < carrier_slots; ++slot) {
    float* const sum = carrier_prices_.data();
    const float* const next = prices.data() + slot;
    const int starts = static_cast<int>(prices.size()) - slot;
#pragma omp simd
    for (int first = 0; first < starts; ++first) sum[first] += next[first];
  }
  pick_carriers(carrier_prices_, count, carrier_slots, range_price, ranges);
}

void RangePicker::pick_carriers(const std::vector<float>& carrier_prices, int count, int carrier_slots,
                                float range_price, std::vector<ChannelRange>& ranges) {
  constexpr float never = std::numeric_limits<float>::infinity();
  const int width = static_cast<int>(carrier_prices.size()) - count * carrier_slots + 1;
  const auto cells = static_cast<std::size_t>(count + 1) * width;
  if (after_taking_.size() < cells) {
    after_taking_.resize(cells);
    after_skipping_.resize(cells);
  }
  std::fill_n(after_taking_.begin(), width, never);
  std::fill_n(after_skipping_.begin(), width, 0.0F);
  for (int taken = 1; taken <= count; ++taken) {
    float* taking = &after_taking_[taken * width];
    float* skipping = &after_skipping_[taken * width];
    const float* price = &carrier_prices[(taken - 1) * carrier_slots];
#pragma omp simd
    for (int skipped = 0; skipped < width; ++skipped) {
      const float going_on = taking[skipped - width];
      const float starting = skipping[skipped - width] + range_price;
      taking[skipped] = (starting < going_on ? starting : going_on) + price[skipped];
    }
    float best_so_far = never;
    for (int skipped = 0; skipped < width; ++skipped) {
      skipping[skipped] = best_so_far;
      best_so_far = std::min(best_so_far, taking[skipped]);
    }
  }

  ranges.clear();
  int taken = count;
  int skipped = width - 1;
  const auto cell = [&] { return taken * width + skipped; };
  while (taken > 0) {
    while (after_skipping_[cell()] <= after_taking_[cell()]) --skipped;
    const int end = taken * carrier_slots + skipped;
    --taken;
    while (after_taking_[cell()] <= after_skipping_[cell()] + range_price) --taken;
    ranges.push_back({taken * carrier_slots + skipped, end});
    --skipped;
  }
  std::ranges::reverse(ranges);
}

}  // namespace lightplan::core
