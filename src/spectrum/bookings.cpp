#include "spectrum/bookings.hpp"

#include <functional>
#include <iterator>
#include <map>

#include "resources/modules.hpp"

namespace lightplan::core {

void Bundle::set_fibres(std::vector<int> sizes) {
  for (const int size : fibres) std::for_each_n(room.begin(), size, [](int& left) { --left; });
  fibres = std::move(sizes);
  for (const int size : fibres) std::for_each_n(room.begin(), size, [](int& left) { ++left; });
}

int Bundle::most_uses() const {
  int most = 0;
  for (int slot = 0; slot < std::ssize(room); ++slot) {
    const auto offered = std::ranges::count_if(fibres, [&](int size) { return size > slot; });
    most = std::max(most, static_cast<int>(offered) - room[slot]);
  }
  return most;
}

Bookings::Bookings(const Problem& problem, Grouping& grouping)
    : links(grouping.links),
      groups(grouping.groups),
      problem_(problem),
      modules_(usable_modules(problem.equipment)) {
  for (LinkIndex link = 0; link < std::ssize(links); ++link) bundles.push_back({link});
  std::map<Site, int> hut_bundles;
  for (const CarrierGroup& group : groups) {
    std::vector<int>& crossed = bundles_of_.emplace_back();
    if (group.has_own_fibres()) continue;
    order.push_back(static_cast<int>(bundles_of_.size()) - 1);
    for (const GroupLeg& leg : group.legs) {
      crossed.push_back(leg.link);
      for (const HutIndex hut : leg.regenerated_at) {
        const auto [entry, is_new] = hut_bundles.emplace(Site::at_hut(leg.link, hut), bundles.size());
        if (is_new) bundles.push_back({leg.link, true});
        crossed.push_back(entry->second);
      }
    }
    for (const int bundle : crossed) bundles[bundle].load += group.slots();
  }
  for (Bundle& bundle : bundles) {
    bundle.room.resize(slots());
    bundle.history.resize(slots());
    std::vector<int> fibres = links[bundle.link].sizes;
    for (int held = 0, count = 0; bundle.at_hut && count < std::ssize(fibres); ++count) {
      held += fibres[count];
      if (held >= bundle.load) fibres.resize(count + 1);
    }
    bundle.set_fibres(std::move(fibres));
    bundle.weight = bundle.at_hut ? 0.5F : 1;
  }
}

void Bookings::book(int group, int change) {
  for (const int bundle : bundles_of_[group]) {
    for (const ChannelRange& range : groups[group].ranges) {
      for (int slot = range.first; slot < range.end; ++slot) bundles[bundle].room[slot] -= change;
    }
  }
}

void Bookings::pick(int index, float range_price) {
  constexpr float keep_together_factor = 8;
  CarrierGroup& group = groups[index];
  if (group.isolation == Isolation::keep_together) range_price *= keep_together_factor;
  picker_.pick(prices_, group.carriers, group.carrier_slots, range_price, group.ranges);
  book(index, 1);
}

std::pair<std::vector<int>, double> Bookings::enlargement(const Bundle& bundle) const {
  const Equipment& equipment = problem_.equipment;
  const Link& link = problem_.network.links[bundle.link];
  std::vector<int> fibres = bundle.fibres;
  if (bundle.at_hut) {
    fibres.push_back(slots());
    return {fibres, opening_price(modules_.back(), link.leased, equipment)};
  }
  const auto price_of = [&](const Module& module) {
    return fibre_price(module, link, links[bundle.link].amplified_huts, equipment);
  };
  if (fibres.back() < slots()) {
    const auto next = std::ranges::upper_bound(modules_, fibres.back(), {}, &Module::channels);
    fibres.back() = next->channels;
    std::ranges::sort(fibres, std::greater());
    return {fibres, price_of(*next) - price_of(*std::prev(next))};
  }
  if (const std::optional<int> most = links[bundle.link].most; most && std::ssize(fibres) >= *most) return {};
  fibres.push_back(modules_.front().channels);
  return {fibres, price_of(modules_.front())};
}

}  // namespace lightplan::core
