#include <algorithm>
#include <functional>
#include <limits>
#include <span>

#include "spectrum/bookings.hpp"

namespace lightplan::core {

// A wide carrier needs one fibre with all its slots free. New fibres can be sorted out for that afterwards,
// but the gaps on standing ones cannot, so there each carrier chooses its fibre as it chooses its slots.

std::vector<Bookings::Seat> Bookings::seats_on(int index, int leg, const AddPrices& add_prices) {
  // For each slot, against 1 for overbooking it: opening a fibre is dear, but less so than lighting one.
  constexpr float opening_price = 0.3F;
  const CarrierGroup& group = groups[index];
  const auto& [link, huts] = group.legs[leg];
  std::vector<Seat> seats;
  const auto add_seat = [&](int fibre, const ChannelRange& gap) {
    seats.push_back({fibre, {gap.first, gap.end - group.carrier_slots + 1}, seat_prices_.size()});
    double sum = 0;
    for (int slot = gap.first; slot < gap.end; ++slot) {
      sum += prices_[slot];
      if (slot + 1 - gap.first < group.carrier_slots) continue;
      seat_prices_.push_back(static_cast<float>(sum));
      sum -= prices_[slot + 1 - group.carrier_slots];
    }
  };
  for (int fibre = 0; fibre < std::ssize(standing_bundles_[link]); ++fibre) {
    if (standing_bundles_[link][fibre] < 0) continue;
    const Bundle& bundle = bundles[standing_bundles_[link][fibre]];
    const bool opens = !std::ranges::includes(bundle.standing->opened_at, huts);
    if (opens && !bundle.standing->may_be_opened) continue;
    for (const ChannelRange& gap : bundle.gaps) {
      if (gap.width() < group.carrier_slots) continue;
      std::fill_n(&prices_[gap.first], gap.width(), opens ? opening_price : 0);
      add_prices(bundle, gap, prices_.data());
      add_seat(fibre, gap);
    }
  }
  std::ranges::fill(prices_, huts.empty() ? 0 : opening_price);
  for (const LegBundle& crossed : new_bundles_[index]) {
    if (crossed.leg == leg) add_prices(bundles[crossed.bundle], {0, slots()}, prices_.data());
  }
  add_seat(CarrierGroup::new_fibre, {0, slots()});
  return seats;
}

void Bookings::pick_with_seats(int index, float range_price, const AddPrices& add_prices) {
  CarrierGroup& group = groups[index];
  const auto price_at = [&](const Seat& seat, int first) {
    const bool fits = first >= seat.starts.first && first < seat.starts.end;
    return fits ? seat_prices_[seat.first_price + first - seat.starts.first]
                : std::numeric_limits<float>::infinity();
  };
  std::vector<std::vector<Seat>> legs;
  std::vector<float> totals = prices_;
  for (float& total : totals) total *= static_cast<float>(group.carrier_slots);
  seat_prices_.clear();
  for (int leg = 0; leg < std::ssize(group.legs); ++leg) {
    const std::vector<Seat>& seats = legs.emplace_back(seats_on(index, leg, add_prices));
    const Seat& on_new = seats.back();
    std::copy_n(&seat_prices_[on_new.first_price], on_new.starts.width(), prices_.begin());
    for (const Seat& seat : std::span(seats).first(seats.size() - 1)) {
      for (int first = seat.starts.first; first < seat.starts.end; ++first)
        prices_[first] = std::min(prices_[first], price_at(seat, first));
    }
    std::transform(totals.begin(), totals.begin() + on_new.starts.end, prices_.begin(), totals.begin(),
                   std::plus());
  }
  std::vector<ChannelRange> runs;
  picker_.pick_carriers(totals, group.carriers, group.carrier_slots, range_price, runs);

  group.ranges.clear();
  group.seats.clear();
  std::vector<const Seat*> last(legs.size());
  std::vector<int> fibres(legs.size());
  for (const ChannelRange& run : runs) {
    for (int first = run.first; first < run.end; first += group.carrier_slots) {
      for (std::size_t leg = 0; leg < legs.size(); ++leg) {
        const Seat& best =
            *std::ranges::min_element(legs[leg], {}, [&](const Seat& seat) { return price_at(seat, first); });
        // Each further fibre adds to the path's downtime, so a carrier stays beside the last where it can.
        if (last[leg] == nullptr || price_at(best, first) < price_at(*last[leg], first)) last[leg] = &best;
        fibres[leg] = last[leg]->fibre;
      }
      if (first == run.first || group.seats.back() != fibres) {
        group.ranges.push_back({first, first});
        group.seats.push_back(fibres);
      }
      group.ranges.back().end += group.carrier_slots;
    }
  }
}

void Bookings::unseat_overbooked() {
  for (const int index : order) {
    CarrierGroup& group = groups[index];
    for (std::size_t range = 0; range < group.seats.size(); ++range) {
      for (std::size_t leg = 0; leg < group.legs.size(); ++leg) {
        int& seat = group.seats[range][leg];
        if (seat == CarrierGroup::new_fibre) continue;
        const std::vector<int>& room = bundles[standing_bundles_[group.legs[leg].link][seat]].room;
        if (*std::min_element(room.begin() + group.ranges[range].first,
                              room.begin() + group.ranges[range].end) >= 0)
          continue;
        book(index, -1);
        seat = CarrierGroup::new_fibre;
        book(index, 1);
      }
    }
  }
}

}  // namespace lightplan::core
