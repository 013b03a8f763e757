#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

namespace lightplan::core {

/// SplitMix64. The standard distributions differ between libraries; these draws are the same everywhere.
class Random {
 public:
  /// Generators with one seed and different streams are independent.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(mix(mix(seed) + stream)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15U); }
  /// In [0, 1).
  double uniform() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  /// In [0, count).
  int below(std::int64_t count) { return static_cast<int>(uniform() * static_cast<double>(count)); }
  /// In [low, high].
  int between(int low, int high) { return low + below(high - low + 1); }
  bool chance(double probability) { return uniform() < probability; }

  template <typename Items>
  const auto& pick(const Items& items) {
    return items[below(std::ssize(items))];
  }

  template <typename Items>
  void shuffle(Items& items) {
    for (auto left = std::ssize(items); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  static std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  std::uint64_t state_;
};

}  // namespace lightplan::core
