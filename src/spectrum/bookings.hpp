#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "spectrum/carrier_groups.hpp"
#include "spectrum/range_picker.hpp"

namespace lightplan::core {

/// The fibres of a link, or those opened at a hut.
struct Bundle {
  LinkIndex link = 0;
  bool at_hut = false;
  int load = 0;
  std::vector<int> fibres;
  std::vector<int> room;       ///< By slot; below 0 where it is overbooked.
  std::vector<float> history;  ///< By slot: how contested it has been.
  float weight = 1;            ///< How much it costs to give in here, against the other bundles.
  double strain = 0;           ///< How long it has been overbooked.

  void set_fibres(std::vector<int> sizes);
  /// The fibres that its busiest slot needs.
  [[nodiscard]] int most_uses() const;
  [[nodiscard]] bool overbooked() const { return std::ranges::min(room) < 0; }
};

/// The slots that the groups with no fibres of their own have taken in each bundle. They may overbook.
class Bookings {
 public:
  /// With nothing booked yet. The arguments must outlive it.
  Bookings(const Problem& problem, Grouping& grouping);

  const std::vector<CommonFibres>& links;
  std::vector<CarrierGroup>& groups;
  std::vector<Bundle> bundles;  ///< The links first.
  std::vector<int> order;       ///< The groups that book, in the order of their turns.
  float packing_price = 0;      ///< What a slot costs for each that lies below it.

  [[nodiscard]] int slots() const { return modules_.back().channels; }
  [[nodiscard]] const std::vector<int>& bundles_of(int group) const { return bundles_of_[group]; }

  /// Takes the group's ranges, or with a `change` of -1 frees them.
  void book(int group, int change);

  /// Moves the group to its cheapest slots, at `price_of(bundle, slot)` without its own booking.
  template <typename PriceOf>
  void move(int group, float range_price, PriceOf price_of) {
    const int count = slots();
    book(group, -1);
    prices_.resize(count);
    float* const prices = prices_.data();
    for (int slot = 0; slot < count; ++slot) prices[slot] = packing_price * static_cast<float>(slot);
    for (const int index : bundles_of_[group]) {
      const Bundle& bundle = bundles[index];
#pragma omp simd
      for (int slot = 0; slot < count; ++slot) prices[slot] += price_of(bundle, slot);
    }
    pick(group, range_price);
  }

  /// The next larger set of fibres and what it adds to the cost, or no fibres at the link's limit.
  [[nodiscard]] std::pair<std::vector<int>, double> enlargement(const Bundle& bundle) const;

 private:
  void pick(int group, float range_price);

  const Problem& problem_;
  std::vector<Module> modules_;
  std::vector<std::vector<int>> bundles_of_;
  std::vector<float> prices_;
  RangePicker picker_;
};

}  // namespace lightplan::core
