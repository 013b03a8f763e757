#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "spectrum/carrier_groups.hpp"
#include "spectrum/range_picker.hpp"

namespace lightplan::core {

/// The new fibres of a link, those of them that are opened at a hut, or one standing fibre.
struct Bundle {
  LinkIndex link = 0;
  bool at_hut = false;
  const StandingFibre* standing = nullptr;
  int load = 0;
  std::vector<int> fibres;
  std::vector<int> room;           ///< By slot; below 0 where it is overbooked.
  std::vector<float> history;      ///< By slot: how contested it has been.
  std::vector<int> reserved;       ///< Slots, of a link's new fibres.
  std::vector<ChannelRange> gaps;  ///< Of a standing fibre.
  float weight = 1;                ///< How much it costs to give in here, against the other bundles.
  double strain = 0;               ///< How long it has been overbooked.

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
  /// Calls `visit(bundle, range)` for all that the group has booked.
  template <typename Visit>
  void for_each_booking(int index, Visit visit) const {
    const CarrierGroup& group = groups[index];
    for (const auto& [leg, bundle] : new_bundles_[index]) {
      for (std::size_t range = 0; range < group.ranges.size(); ++range) {
        const int seat = group.seat(range, leg);
        if (seat == CarrierGroup::new_fibre) {
          visit(bundle, group.ranges[range]);
        } else if (!bundles[bundle].at_hut) {
          visit(standing_bundles_[bundle][seat], group.ranges[range]);
        }
      }
    }
  }
  /// Whether one of the group's links has a standing fibre with room.
  [[nodiscard]] bool has_seats(int group) const { return has_seats_[group] != 0; }

  /// Takes the group's ranges, or with a `change` of -1 frees them.
  void book(int group, int change);

  /// Moves the group to its cheapest slots and fibres, at `price_of(bundle, slot)` without its own booking.
  template <typename PriceOf>
  void move(int group, float range_price, PriceOf price_of) {
    const auto add_prices = [&](const Bundle& bundle, const ChannelRange& range, float* const prices) {
#pragma omp simd
      for (int slot = range.first; slot < range.end; ++slot) prices[slot] += price_of(bundle, slot);
      for (const int slot : bundle.reserved) prices[slot] += barred_price;
    };
    book(group, -1);
    prices_.resize(slots());
    for (int slot = 0; slot < std::ssize(prices_); ++slot)
      prices_[slot] = packing_price * static_cast<float>(slot);
    if (groups[group].isolation == Isolation::keep_together) range_price *= keep_together_factor;
    if (has_seats(group)) {
      pick_with_seats(group, range_price, add_prices);
    } else {
      for (const auto& [leg, bundle] : new_bundles_[group])
        add_prices(bundles[bundle], {0, slots()}, prices_.data());
      picker_.pick(prices_, groups[group].carriers, groups[group].carrier_slots, range_price,
                   groups[group].ranges);
    }
    book(group, 1);
  }

  /// Moves to new fibres whatever has no room on its standing one.
  void unseat_overbooked();

  /// The next larger set of fibres and what it adds to the cost, or no fibres at the link's limit.
  [[nodiscard]] std::pair<std::vector<int>, double> enlargement(const Bundle& bundle) const;

 private:
  static constexpr float barred_price = 1e6;
  static constexpr float keep_together_factor = 8;

  struct LegBundle {
    int leg = 0;
    int bundle = 0;
  };
  /// A gap of a standing fibre, or the new fibres, with what a carrier pays there.
  struct Seat {
    int fibre = CarrierGroup::new_fibre;
    ChannelRange starts;          ///< The first slots that a carrier can have.
    std::size_t first_price = 0;  ///< In `seat_prices_`.
  };
  using AddPrices = std::function<void(const Bundle&, const ChannelRange&, float*)>;

  void add_standing_bundles(LinkIndex link);
  [[nodiscard]] std::vector<Seat> seats_on(int group, int leg, const AddPrices& add_prices);
  void pick_with_seats(int group, float range_price, const AddPrices& add_prices);

  const Problem& problem_;
  std::vector<Module> modules_;
  std::vector<std::vector<LegBundle>> new_bundles_;  ///< By group: all that it crosses on new fibres.
  std::vector<std::vector<int>> standing_bundles_;   ///< By link and fibre; -1 where that is full.
  std::vector<char> has_seats_;                      ///< By group.
  std::vector<float> prices_;
  std::vector<float> seat_prices_;
  RangePicker picker_;
};

}  // namespace lightplan::core
