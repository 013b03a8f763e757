#include "spectrum/free_spectrum.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "model/fill.hpp"
#include "resources/modules.hpp"
#include "support/sorted.hpp"

namespace lightplan::core {
namespace {

using SlotSet = std::bitset<most_channels>;

/// The first slots of the carriers that fit.
SlotSet starts_in(SlotSet free, int carrier_slots) {
  for (int covered = 1; covered < carrier_slots;) {
    const int step = std::min(covered, carrier_slots - covered);
    free &= free >> step;
    covered += step;
  }
  return free;
}

SlotSet slots_from(int first, int count) { return ~SlotSet() >> (most_channels - count) << first; }

int lowest_of(const SlotSet& slots) {
  int slot = 0;
  while (!slots[slot]) ++slot;
  return slot;
}

const Module& module_of(int size, const Equipment& equipment) {
  return *std::ranges::find(equipment.modules, size, &Module::channels);
}

}  // namespace

FreeSpectrum::FreeSpectrum(const Problem& problem, const Standing& standing,
                           const std::vector<LinkPlan>& lines)
    : problem_(&problem),
      standing_(&standing),
      lines_(&lines),
      settled_(std::make_shared<std::vector<LinkFibres>>()) {
  for (const StandingLink& link : standing.links) {
    LinkFibres& fibres = settled_->emplace_back();
    for (int index = 0; index < std::ssize(link.fibres); ++index) {
      const StandingFibre& given = link.fibres[index];
      Fibre fibre{index, given.size, {}, given.opened_at, given.may_be_opened};
      for (std::size_t slot = 0; slot < given.is_free.size(); ++slot)
        fibre.free[slot] = given.is_free[slot] != 0;
      for (const auto& [demand, slot] : given.holds) fibre.hold(demand, slots_from(slot, 1));
      if (fibre.free.any() || !fibre.holds.empty()) fibres.with_room.push_back(std::move(fibre));
    }
  }
}

void FreeSpectrum::Fibre::hold(DemandIndex demand, const Slots& slots) {
  if (holds.empty() || holds.back().first != demand) holds.emplace_back(demand, Slots());
  holds.back().second |= slots;
}

std::vector<DemandIndex> FreeSpectrum::sharers_of(DemandIndex demand, LinkIndex link) const {
  std::vector<DemandIndex> sharers;
  for (const Fibre& fibre : of(link).with_room) {
    if (fibre.holds.empty() || fibre.holds.back().first != demand) continue;
    for (const auto& [other, slots] : fibre.holds) {
      if (other != demand && (slots & fibre.holds.back().second).any()) sharers.push_back(other);
    }
  }
  return sharers;
}

const FreeSpectrum::LinkFibres& FreeSpectrum::of(LinkIndex link) const {
  const auto found = changed_.find(link);
  return found == changed_.end() ? (*settled_)[link] : found->second;
}

FreeSpectrum::LinkFibres& FreeSpectrum::changing(LinkIndex link) {
  // With no copy about, there is nothing to keep apart.
  if (settled_.use_count() == 1 && changed_.empty()) return (*settled_)[link];
  return changed_.try_emplace(link, (*settled_)[link]).first->second;
}

void FreeSpectrum::settle() {
  for (auto& [link, fibres] : std::exchange(changed_, {})) {
    std::erase_if(fibres.with_room,
                  [](const Fibre& fibre) { return fibre.free.none() && fibre.holds.empty(); });
    (*settled_)[link] = std::move(fibres);
  }
}

std::vector<int> FreeSpectrum::fibres_of(LinkIndex link) const {
  std::vector<int> sizes = standing_->design.plan.links[link].fibres;
  sizes.insert(sizes.end(), of(link).new_sizes.begin(), of(link).new_sizes.begin() + of(link).new_in_use);
  return sizes;
}

FreeSpectrum::Slots FreeSpectrum::blank(LinkIndex link, int size) const {
  Slots free = slots_from(0, usable_channels(size, problem_->equipment));
  for (const int channel : problem_->network.links[link].reserved_channels) free.reset(channel - 1);
  return free;
}

bool FreeSpectrum::is_at_limit(LinkIndex link) const {
  const std::optional<int> most = problem_->network.links[link].max_fibres;
  return most && std::ssize(of(link).new_sizes) >= *most;
}

double FreeSpectrum::price_of_fibre(LinkIndex index, int size) const {
  const Link& link = problem_->network.links[index];
  const int huts = static_cast<int>((*lines_)[index].amplified.size());
  const bool is_dark = !standing_->links[index].is_lit() && of(index).new_sizes.empty();
  return fibre_price(module_of(size, problem_->equipment), link, huts, problem_->equipment) +
         (is_dark ? price_when_lit(link, huts, problem_->equipment) : 0);
}

void FreeSpectrum::light(LinkIndex link, int size) {
  cost_ += price_of_fibre(link, size);
  ++fibres_lit_;
  LinkFibres& fibres = changing(link);
  fibres.with_room.push_back(
      {static_cast<int>(standing_->links[link].fibres.size() + fibres.new_sizes.size()), size,
       blank(link, size)});
  fibres.new_sizes.push_back(size);
}

FreeSpectrum::Slots FreeSpectrum::starts_on(const GroupLeg& leg, int carrier_slots) const {
  Slots starts;
  for (const Fibre& fibre : of(leg.link).with_room) {
    if (fibre.may_be_opened || std::ranges::includes(fibre.opened_at, leg.regenerated_at))
      starts |= starts_in(fibre.free | fibre.sharable, carrier_slots);
  }
  return starts;
}

// Where a link has a limit, a small fibre would use up one of its few.
int FreeSpectrum::size_for(LinkIndex index, int slots, int end) const {
  const Equipment& equipment = problem_->equipment;
  const Link& link = problem_->network.links[index];
  const auto fitting = std::ranges::find_if(equipment.modules, [&](const Module& module) {
    return usable_channels(module.channels, equipment) >= end &&
           unreserved_channels(module.channels, link.reserved_channels, equipment) >= slots;
  });
  return fitting == equipment.modules.end() || link.max_fibres ? equipment.largest_size() : fitting->channels;
}

bool FreeSpectrum::light_for(const std::vector<GroupLeg>& legs, int carriers, int carrier_slots) {
  const int largest = problem_->equipment.largest_size();
  const int slots = carriers * carrier_slots;
  std::vector<double> prices(fibre_slots(problem_->equipment));
  std::vector<Slots> starts;
  for (const GroupLeg& leg : legs) {
    starts.push_back(starts_on(leg, carrier_slots));
    const Slots on_new = is_at_limit(leg.link) ? Slots() : starts_in(blank(leg.link, largest), carrier_slots);
    int priced_slots = 0;
    double price = 0;
    for (int first = 0; first < std::ssize(prices); ++first) {
      if (starts.back()[first]) continue;
      if (on_new[first] && priced_slots < first + carrier_slots) {
        const int size = size_for(leg.link, slots, first + carrier_slots);
        price = price_of_fibre(leg.link, size);
        priced_slots = usable_channels(size, problem_->equipment);
      }
      prices[first] += on_new[first] ? price : infinite;
    }
  }
  const auto first = static_cast<int>(std::ranges::min_element(prices) - prices.begin());
  if (prices[first] == infinite) return false;
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    if (!starts[leg][first]) light(legs[leg].link, size_for(legs[leg].link, slots, first + carrier_slots));
  }
  return true;
}

int FreeSpectrum::take(const GroupLeg& leg, int first, const Slots& slots, int last_fibre,
                       const Holder* holder) {
  LinkFibres& fibres = changing(leg.link);
  const auto openings = [&](const Fibre& fibre) {
    return std::ranges::count_if(
        leg.regenerated_at, [&](HutIndex hut) { return !std::ranges::binary_search(fibre.opened_at, hut); });
  };
  Fibre* chosen = nullptr;
  std::tuple<std::ptrdiff_t, std::size_t, bool> least;
  for (Fibre& fibre : fibres.with_room) {
    if (!(fibre.free[first] || fibre.sharable[first]) || ((fibre.free | fibre.sharable) & slots) != slots)
      continue;
    const std::tuple faults(openings(fibre), holder == nullptr ? 0 : (fibre.free & slots).count(),
                            fibre.index != last_fibre);
    if ((std::get<0>(faults) > 0 && !fibre.may_be_opened) || (chosen != nullptr && faults >= least)) continue;
    chosen = &fibre;
    least = faults;
  }
  if (chosen == nullptr) throw std::logic_error("a carrier was given slots that no fibre has free");
  Fibre& best = *chosen;
  cost_ += static_cast<double>(openings(best)) * opening_price(module_of(best.size, problem_->equipment),
                                                               problem_->network.links[leg.link].leased,
                                                               problem_->equipment);
  for (const HutIndex hut : leg.regenerated_at) insert_once(best.opened_at, hut);
  fibres.taken_slots += static_cast<int>((best.free & slots).count());
  best.free &= ~slots;
  best.sharable &= ~slots;
  if (holder != nullptr) best.hold(holder->demand, slots);
  fibres.new_in_use = std::max(fibres.new_in_use,
                               best.index + 1 - static_cast<int>(standing_->links[leg.link].fibres.size()));
  return best.index;
}

void FreeSpectrum::offer_held_slots(const std::vector<GroupLeg>& legs, const Holder* holder) {
  for (const GroupLeg& leg : legs) {
    for (Fibre& fibre : changing(leg.link).with_room) {
      fibre.sharable.reset();
      if (holder == nullptr) continue;
      Slots barred;
      for (const auto& [other, slots] : fibre.holds)
        (holder->may_share_with(other) ? fibre.sharable : barred) |= slots;
      fibre.sharable &= ~barred;
    }
  }
}

int FreeSpectrum::most_shared(const std::vector<GroupLeg>& legs, const Slots& common, int carrier_slots,
                              int favoured) const {
  // A leg counts twice where the whole carrier is held already, and once where an end of it is.
  std::vector<Slots> shared;
  for (const GroupLeg& leg : legs) {
    Slots whole;
    Slots in_part;
    for (const Fibre& fibre : of(leg.link).with_room) {
      if (fibre.holds.empty()) continue;
      whole |= starts_in(fibre.sharable, carrier_slots);
      in_part |= carrier_slots == 1 ? fibre.sharable
                                    : starts_in(fibre.free | fibre.sharable, carrier_slots) &
                                          (fibre.sharable | fibre.sharable >> (carrier_slots - 1));
    }
    shared.insert(shared.end(), {whole, in_part});
  }
  const auto count_at = [&](int first) {
    return std::ranges::count_if(shared, [&](const Slots& slots) { return slots[first]; });
  };
  int best = favoured;
  auto most = count_at(best);
  for (int first = 0, end = fibre_slots(problem_->equipment); first < end && most < std::ssize(shared);
       ++first) {
    if (!common[first]) continue;
    if (const auto count = count_at(first); count > most) {
      most = count;
      best = first;
    }
  }
  return best;
}

std::optional<std::vector<Block>> FreeSpectrum::seat(const std::vector<GroupLeg>& legs, int carriers,
                                                     int carrier_slots, const Holder* holder) {
  if (holder != nullptr) offer_held_slots(legs, holder);
  std::size_t lightpaths = 1;
  for (const GroupLeg& leg : legs) lightpaths += leg.regenerated_at.size();
  std::vector<Block> blocks;
  std::vector<int> fibres(legs.size(), -1);
  while (carriers > 0) {
    Slots common = ~Slots();
    for (const GroupLeg& leg : legs) common &= starts_on(leg, carrier_slots);
    if (common.none()) {
      if (!light_for(legs, carriers, carrier_slots)) return std::nullopt;
      continue;
    }
    const int next = blocks.empty()
                         ? most_channels
                         : blocks.back().first_channels[0] - 1 + blocks.back().wavelengths * carrier_slots;
    int first = next < most_channels && common[next] ? next : lowest_of(common);
    if (holder != nullptr) first = most_shared(legs, common, carrier_slots, first);
    const Slots slots = slots_from(first, carrier_slots);
    for (std::size_t leg = 0; leg < legs.size(); ++leg)
      fibres[leg] = take(legs[leg], first, slots, fibres[leg], holder);
    if (first != next || blocks.back().fibres != fibres)
      blocks.push_back({0, fibres, std::vector(lightpaths, first + 1)});
    ++blocks.back().wavelengths;
    --carriers;
  }
  if (holder != nullptr) offer_held_slots(legs, nullptr);
  return blocks;
}

}  // namespace lightplan::core
