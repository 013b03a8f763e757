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
    std::vector<LegBundle>& crossed = new_bundles_.emplace_back();
    has_seats_.push_back(static_cast<char>(std::ranges::any_of(
        group.legs, [&](const GroupLeg& leg) { return links[leg.link].standing->free_slots > 0; })));
    if (group.has_own_fibres()) continue;
    order.push_back(static_cast<int>(new_bundles_.size()) - 1);
    for (int leg = 0; leg < std::ssize(group.legs); ++leg) {
      const LinkIndex link = group.legs[leg].link;
      crossed.push_back({leg, link});
      for (const HutIndex hut : group.legs[leg].regenerated_at) {
        const auto [entry, is_new] = hut_bundles.emplace(Site::at_hut(link, hut), bundles.size());
        if (is_new) bundles.push_back({link, true});
        crossed.push_back({leg, entry->second});
      }
    }
    for (const auto& [leg, bundle] : crossed) bundles[bundle].load += group.slots();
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
  standing_bundles_.resize(links.size());
  for (LinkIndex link = 0; link < std::ssize(links); ++link) {
    for (const int channel : problem.network.links[link].reserved_channels) {
      if (channel <= slots()) bundles[link].reserved.push_back(channel - 1);
    }
    if (bundles[link].load > 0) add_standing_bundles(link);
  }
}

void Bookings::add_standing_bundles(LinkIndex link) {
  // New fibres can give in, so they are the ones to overbook.
  constexpr float standing_weight = 1.5F;
  for (const StandingFibre& fibre : links[link].standing->fibres) {
    const bool is_full = std::ranges::count(fibre.is_free, 1) == 0;
    standing_bundles_[link].push_back(is_full ? -1 : static_cast<int>(bundles.size()));
    if (is_full) continue;
    Bundle& bundle = bundles.emplace_back(Bundle{.link = link,
                                                 .standing = &fibre,
                                                 .room = {fibre.is_free.begin(), fibre.is_free.end()},
                                                 .history = std::vector<float>(slots()),
                                                 .weight = standing_weight});
    for (int slot = 0; slot < slots(); ++slot) {
      if (fibre.is_free[slot] == 0) continue;
      if (bundle.gaps.empty() || bundle.gaps.back().end < slot) bundle.gaps.push_back({slot, slot});
      ++bundle.gaps.back().end;
    }
  }
}

void Bookings::book(int group, int change) {
  for_each_booking(group, [&](int bundle, const ChannelRange& range) {
    int* const room = bundles[bundle].room.data();
    const int first = range.first;
    const int end = range.end;
#pragma omp simd
    for (int slot = first; slot < end; ++slot) room[slot] -= change;
  });
}

std::pair<std::vector<int>, double> Bookings::enlargement(const Bundle& bundle) const {
  const Equipment& equipment = problem_.equipment;
  const Link& link = problem_.network.links[bundle.link];
  std::vector<int> fibres = bundle.fibres;
  if (bundle.standing != nullptr) return {};
  if (bundle.at_hut) {
    fibres.push_back(slots());
    return {fibres, opening_price(modules_.back(), link.leased, equipment)};
  }
  const auto price_of = [&](const Module& module) {
    return fibre_price(module, link, links[bundle.link].amplified_huts, equipment);
  };
  if (!fibres.empty() && fibres.back() < slots()) {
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
