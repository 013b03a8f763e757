#include "spectrum/range_picker.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

namespace lightplan::core {
namespace {

// A running minimum is most of the work, and no compiler vectorises it unasked.
constexpr int lanes = 4;
using Floats [[gnu::vector_size(lanes * sizeof(float))]] = float;

Floats load(const float* from) {
  Floats loaded;
  std::memcpy(&loaded, from, sizeof loaded);
  return loaded;
}

void store(const Floats& floats, float* to) { std::memcpy(to, &floats, sizeof floats); }

Floats least(const Floats& one, const Floats& other) { return one < other ? one : other; }

Floats running_least(Floats floats) {
  floats = least(floats, __builtin_shufflevector(floats, floats, 0, 0, 1, 2));
  return least(floats, __builtin_shufflevector(floats, floats, 0, 0, 0, 1));
}

}  // namespace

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
  pick_priced(count, carrier_slots, range_price, ranges);
}

void RangePicker::pick_carriers(const std::vector<float>& carrier_prices, int count, int carrier_slots,
                                float range_price, std::vector<ChannelRange>& ranges) {
  carrier_prices_ = carrier_prices;
  pick_priced(count, carrier_slots, range_price, ranges);
}

void RangePicker::pick_priced(int count, int carrier_slots, float range_price,
                              std::vector<ChannelRange>& ranges) {
  constexpr float never = std::numeric_limits<float>::infinity();
  const int most_skipped = static_cast<int>(carrier_prices_.size()) - count * carrier_slots;
  const int width = (most_skipped / lanes + 1) * lanes;
  carrier_prices_.resize(carrier_prices_.size() + lanes);
  const auto cells = static_cast<std::size_t>(count + 1) * width;
  if (after_taking_.size() < cells) {
    after_taking_.resize(cells);
    at_best_.resize(cells);
  }
  std::fill_n(after_taking_.begin(), width, never);
  std::fill_n(at_best_.begin(), width, 0.0F);
  for (int taken = 1; taken <= count; ++taken) {
    float* const taking = &after_taking_[taken * width];
    float* const best = &at_best_[taken * width];
    const float* const price = &carrier_prices_[(taken - 1) * carrier_slots];
    Floats so_far = Floats{} + never;
    for (int skipped = 0; skipped < width; skipped += lanes) {
      const Floats now = least(load(best + skipped - width) + range_price, load(taking + skipped - width)) +
                         load(price + skipped);
      store(now, taking + skipped);
      so_far = least(running_least(now), __builtin_shufflevector(so_far, so_far, 3, 3, 3, 3));
      store(so_far, best + skipped);
    }
  }

  ranges.clear();
  int taken = count;
  int skipped = most_skipped;
  const auto cell = [&] { return taken * width + skipped; };
  while (taken > 0) {
    while (skipped > 0 && at_best_[cell() - 1] <= at_best_[cell()]) --skipped;
    const int end = taken * carrier_slots + skipped;
    --taken;
    while (after_taking_[cell()] <= at_best_[cell()] + range_price) --taken;
    ranges.push_back({taken * carrier_slots + skipped, end});
  }
  std::ranges::reverse(ranges);
}

}  // namespace lightplan::core
