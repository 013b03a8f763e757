#include "spectrum/last_resorts.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <optional>
#include <vector>

namespace lightplan::core {
namespace {

bool is_over_limit(const Bookings& bookings, LinkIndex link) {
  const std::optional<int> most = bookings.links[link].most;
  return most && bookings.bundles[link].load > 0 && bookings.bundles[link].most_uses() > *most;
}

/// Frees the slots of the groups that cross this link alone, and returns them, the widest carriers first.
std::vector<int> lift_local_groups(Bookings& bookings, LinkIndex link) {
  std::vector<CarrierGroup>& groups = bookings.groups;
  std::vector<int> local;
  std::ranges::copy_if(bookings.order, std::back_inserter(local), [&](int group) {
    return groups[group].legs.size() == 1 && groups[group].legs[0].link == link;
  });
  std::ranges::stable_sort(local, std::greater(), [&](int group) { return groups[group].carrier_slots; });
  for (const int group : local) {
    bookings.book(group, -1);
    groups[group].ranges.clear();
    groups[group].seats.clear();
  }
  return local;
}

}  // namespace

void refit_local_groups(Bookings& bookings) {
  constexpr float range_price = 0.01F;
  for (LinkIndex link = 0; link < std::ssize(bookings.links); ++link) {
    if (!is_over_limit(bookings, link)) continue;
    bookings.bundles[link].set_fibres(std::vector(*bookings.links[link].most, bookings.slots()));
    for (const int group : lift_local_groups(bookings, link)) {
      bookings.move(group, range_price, [](const Bundle& bundle, int slot) {
        return bundle.at_hut ? 0 : static_cast<float>(-bundle.room[slot]);
      });
    }
  }
}

void pack_fibre_by_fibre(Bookings& bookings) {
  for (LinkIndex link = 0; link < std::ssize(bookings.links); ++link) {
    const auto goes_on = [&](int group) {
      const std::vector<GroupLeg>& legs = bookings.groups[group].legs;
      return legs.size() > 1 && std::ranges::count(legs, link, &GroupLeg::link) > 0;
    };
    const bool is_blank =
        bookings.bundles[link].reserved.empty() && bookings.links[link].standing->free_slots == 0;
    if (!is_blank || !is_over_limit(bookings, link) || std::ranges::any_of(bookings.order, goes_on)) continue;
    std::vector<int> used;
    for (const int index : lift_local_groups(bookings, link)) {
      CarrierGroup& group = bookings.groups[index];
      for (int fibre = 0, left = group.carriers; left > 0; ++fibre) {
        if (fibre == std::ssize(used)) used.push_back(0);
        const int fitting = std::min(left, (bookings.slots() - used[fibre]) / group.carrier_slots);
        if (fitting > 0) group.ranges.push_back({used[fibre], used[fibre] + fitting * group.carrier_slots});
        used[fibre] += fitting * group.carrier_slots;
        left -= fitting;
      }
      bookings.book(index, 1);
    }
  }
}

}  // namespace lightplan::core
