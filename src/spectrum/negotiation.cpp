#include "spectrum/negotiation.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "resources/modules.hpp"
#include "spectrum/range_picker.hpp"
#include "support/random.hpp"

namespace lightplan::core {
namespace {

/// The fibres of a link, or those opened at a hut.
struct Bundle {
  LinkIndex link = 0;
  bool at_hut = false;
  int load = 0;
  std::vector<int> fibres;
  std::vector<int> room;       ///< By channel; below 0 where it is overbooked.
  std::vector<float> history;  ///< By channel: how contested it has been.
  float weight = 1;            ///< How much it costs to give in here, against the other bundles.
  double strain = 0;           ///< How long it has been overbooked.

  void set_fibres(std::vector<int> sizes) {
    for (const int size : fibres) std::for_each_n(room.begin(), size, [](int& left) { --left; });
    fibres = std::move(sizes);
    for (const int size : fibres) std::for_each_n(room.begin(), size, [](int& left) { ++left; });
  }
  /// The fibres that its busiest channel needs.
  [[nodiscard]] int most_uses() const {
    int most = 0;
    for (int channel = 0; channel < std::ssize(room); ++channel) {
      const auto offered = std::ranges::count_if(fibres, [&](int size) { return size > channel; });
      most = std::max(most, static_cast<int>(offered) - room[channel]);
    }
    return most;
  }
  [[nodiscard]] bool overbooked() const { return std::ranges::min(room) < 0; }
};

/// Negotiation as in the PathFinder router: groups may overbook a channel, its price rises for as long as
/// they do, and the groups that have a choice move away. A bundle that stays overbooked gets more fibre.
class Negotiation {
 public:
  Negotiation(const Problem& problem, const SpectrumOptions& options, std::uint64_t seed, Grouping& grouping)
      : problem_(problem),
        options_(options),
        links_(grouping.links),
        groups_(grouping.groups),
        modules_(usable_modules(problem.equipment)),
        channels_(modules_.back().channels),
        random_(seed) {
    gather_bundles();
    for (int group = 0; group < std::ssize(groups_); ++group) {
      if (!groups_[group].has_own_fibres()) order_.push_back(group);
    }
  }

  void run(GracePeriod& grace) {
    place_all(grace);
    if (settle(grace) && packs_low_ && !options_.first_fit) take_back_fibres(grace);
    for (LinkIndex link = 0; link < std::ssize(links_); ++link) {
      if (is_over_limit(link)) refit_local_groups(link);
    }
    for (int sweep = 0; sweep < 2 && !options_.first_fit && !grace.is_over(); ++sweep) {
      for (const int group : order_) gather(group);
    }
    for (LinkIndex link = 0; link < std::ssize(links_); ++link) {
      if (is_over_limit(link)) pack_fibre_by_fibre(link);
    }
  }

 private:
  static constexpr int levelling_sweeps = 4;
  static constexpr int patient_rounds = 150;
  static constexpr int rounds_between_fibres = 4;
  static constexpr int most_rounds = 600;
  static constexpr float keep_together_factor = 8;

  /// What a slot costs for each that lies below it, where carriers are packed low.
  static constexpr float packing_price = 1e-4F;

  /// How many times as long the negotiation waits. Wide carriers take far longer to fall into place, and a
  /// small network can afford that.
  [[nodiscard]] int patience() const {
    constexpr int groups_at_least_patience = 10'000;
    constexpr int most_patience = 10;
    return packs_low_ ? std::clamp<int>(groups_at_least_patience / (std::ssize(order_) + 1), 1, most_patience)
                      : 1;
  }

  void bargain_for_a_round(int round) {
    const float range_price =
        options_.range_price * std::max(1.0F, 4 * std::pow(0.97F, static_cast<float>(round)));
    random_.shuffle(order_);
    for (const int group : order_) {
      if (is_contested(group)) bargain(group, range_price);
    }
  }

  /// Returns whether nothing is left overbooked.
  bool settle(GracePeriod& grace) {
    const int between_fibres = rounds_between_fibres * (2 * patience() - 1);
    const int before_fibres = patient_rounds * (patience() + 2) / 3;
    for (int round = 0; raise_prices(); ++round) {
      const bool is_hurried = options_.first_fit || grace.has_begun();
      if (round == most_rounds * patience() || (is_hurried && (!contested_at_limit() || grace.is_over())))
        return false;
      if (round >= before_fibres && round % between_fibres == 0) give_in();
      bargain_for_a_round(round);
    }
    return true;
  }

  /// A fibre that was added early may not be needed beside the later ones, so each is tried without.
  void take_back_fibres(const GracePeriod& grace) {
    int rounds_left = 2 * most_rounds * (patience() - 1);
    for (LinkIndex link = 0; link < std::ssize(links_) && rounds_left > 0 && !grace.has_begun(); ++link) {
      if (bundles_[link].fibres.size() <= links_[link].sizes.size()) continue;
      const std::vector<Bundle> settled_bundles = bundles_;
      const std::vector<CarrierGroup> settled_groups = groups_;
      bundles_[link].set_fibres({bundles_[link].fibres.begin(), bundles_[link].fibres.end() - 1});
      int round = 0;
      for (; raise_prices() && round < patient_rounds * patience() && !grace.has_begun(); ++round)
        bargain_for_a_round(patient_rounds);
      rounds_left -= round;
      if (std::ranges::count(is_overbooked_, 1) == 0) continue;
      bundles_ = settled_bundles;
      groups_ = settled_groups;
    }
  }

  /// Wide carriers are packed from the bottom, as an even spread would leave gaps that fit none.
  void place_all(const GracePeriod& grace) {
    packs_low_ = options_.first_fit || std::ranges::any_of(groups_, [](const CarrierGroup& group) {
                   return group.carrier_slots > 1;
                 });
    if (!options_.first_fit) {
      std::ranges::stable_sort(order_, std::greater(), [&](int group) {
        return groups_[group].slots() * (packs_low_ ? std::ssize(groups_[group].legs) : 1);
      });
    }
    if (packs_low_) {
      for (const int group : order_) fit_first(group);
      return;
    }
    for (int sweep = 0; sweep < levelling_sweeps && (sweep == 0 || !grace.has_begun()); ++sweep) {
      for (const int group : order_) level(group);
    }
  }

  void gather_bundles() {
    for (LinkIndex link = 0; link < std::ssize(links_); ++link) bundles_.push_back({link});
    std::map<Site, int> hut_bundles;
    for (const CarrierGroup& group : groups_) {
      std::vector<int>& crossed = bundles_of_.emplace_back();
      if (group.has_own_fibres()) continue;
      for (const GroupLeg& leg : group.legs) {
        crossed.push_back(leg.link);
        for (const HutIndex hut : leg.regenerated_at) {
          const auto [entry, is_new] = hut_bundles.emplace(Site::at_hut(leg.link, hut), bundles_.size());
          if (is_new) bundles_.push_back({leg.link, true});
          crossed.push_back(entry->second);
        }
      }
      for (const int bundle : crossed) bundles_[bundle].load += group.slots();
    }
    for (Bundle& bundle : bundles_) {
      bundle.room.resize(channels_);
      bundle.history.resize(channels_);
      std::vector<int> fibres = links_[bundle.link].sizes;
      for (int held = 0, count = 0; bundle.at_hut && count < std::ssize(fibres); ++count) {
        held += fibres[count];
        if (held >= bundle.load) fibres.resize(count + 1);
      }
      bundle.set_fibres(std::move(fibres));
      bundle.weight = bundle.at_hut ? 0.5F : 1;
    }
  }

  void book(int group, int change) {
    for (const int bundle : bundles_of_[group]) {
      for (const ChannelRange& range : groups_[group].ranges) {
        for (int channel = range.first; channel < range.end; ++channel)
          bundles_[bundle].room[channel] -= change;
      }
    }
  }

  /// Moves the group to its cheapest channels, at `price_of(bundle, channel)` without its own booking.
  template <typename PriceOf>
  void move(int group, float range_price, PriceOf price_of) {
    book(group, -1);
    prices_.assign(channels_, 0);
    for (int channel = 0; packs_low_ && channel < channels_; ++channel)
      prices_[channel] = packing_price * static_cast<float>(channel);
    for (const int bundle : bundles_of_[group]) {
      float* const prices = prices_.data();
      const Bundle& crossed = bundles_[bundle];
      const int channels = channels_;
#pragma omp simd
      for (int channel = 0; channel < channels; ++channel) prices[channel] += price_of(crossed, channel);
    }
    if (groups_[group].isolation == Isolation::keep_together) range_price *= keep_together_factor;
    picker_.pick(prices_, groups_[group].carriers, groups_[group].carrier_slots, range_price,
                 groups_[group].ranges);
    book(group, 1);
  }

  void fit_first(int group) {
    move(group, options_.first_fit ? packing_price : options_.range_price,
         [](const Bundle& bundle, int channel) {
           return bundle.weight * static_cast<float>(std::max(0, 1 - bundle.room[channel]));
         });
    for (const int index : bundles_of_[group]) {
      Bundle& bundle = bundles_[index];
      if (!options_.first_fit || !bundle.overbooked()) continue;
      if (std::vector<int> more = enlargement(bundle).first; !more.empty())
        bundle.set_fibres(std::move(more));
    }
  }

  /// Spreads the load evenly over the channels, which leaves little to negotiate.
  void level(int group) {
    move(group, 8 * options_.range_price, [](const Bundle& bundle, int channel) {
      return bundle.weight * static_cast<float>((bundle.room[channel] <= 0 ? 1 : 0) - bundle.room[channel]);
    });
  }

  void bargain(int group, float range_price) {
    move(group, range_price, [](const Bundle& bundle, int channel) {
      const auto excess = static_cast<float>(std::max(0, 1 - bundle.room[channel]));
      return bundle.weight * (bundle.history[channel] + excess * (1 + bundle.history[channel]));
    });
  }

  /// Puts the group into fewer ranges where that overbooks nothing new.
  void gather(int group) {
    if (groups_[group].ranges.size() == 1) return;
    std::vector<char> held(channels_);
    for (const ChannelRange& range : groups_[group].ranges) std::fill_n(&held[range.first], range.width(), 1);
    move(group, 1, [&](const Bundle& bundle, int channel) {
      return held[channel] == 0 && bundle.room[channel] <= 0 ? 1e5F : 0;
    });
  }

  [[nodiscard]] bool is_contested(int group) const {
    for (const int bundle : bundles_of_[group]) {
      if (is_overbooked_[bundle] == 0) continue;
      for (const ChannelRange& range : groups_[group].ranges) {
        const auto first = bundles_[bundle].room.begin() + range.first;
        if (*std::min_element(first, first + range.width()) < 0) return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool contested_at_limit() const {
    return std::ranges::any_of(bundles_, [&](const Bundle& bundle) {
      return !bundle.at_hut && links_[bundle.link].most && bundle.overbooked();
    });
  }

  /// Returns whether anything is overbooked.
  bool raise_prices() {
    is_overbooked_.clear();
    for (Bundle& bundle : bundles_) {
      is_overbooked_.push_back(static_cast<char>(bundle.overbooked()));
      bundle.strain *= 0.9;
      for (int channel = 0; channel < channels_; ++channel) {
        bundle.history[channel] *= 0.98F;
        if (bundle.room[channel] >= 0) continue;
        bundle.history[channel] += 0.3F;
        bundle.strain += 1;
      }
    }
    return std::ranges::count(is_overbooked_, 1) > 0;
  }

  /// The next larger set of fibres and what it adds to the cost, or no fibres at the link's limit.
  [[nodiscard]] std::pair<std::vector<int>, double> enlargement(const Bundle& bundle) const {
    const Equipment& equipment = problem_.equipment;
    const Link& link = problem_.network.links[bundle.link];
    std::vector<int> fibres = bundle.fibres;
    if (bundle.at_hut) {
      fibres.push_back(channels_);
      return {fibres, opening_price(modules_.back(), link.leased, equipment)};
    }
    const auto price_of = [&](const Module& module) {
      return fibre_price(module, link, links_[bundle.link].amplified_huts, equipment);
    };
    if (fibres.back() < channels_) {
      const auto next = std::ranges::upper_bound(modules_, fibres.back(), {}, &Module::channels);
      fibres.back() = next->channels;
      std::ranges::sort(fibres, std::greater());
      return {fibres, price_of(*next) - price_of(*std::prev(next))};
    }
    if (const std::optional<int> most = links_[bundle.link].most; most && std::ssize(fibres) >= *most)
      return {};
    fibres.push_back(modules_.front().channels);
    return {fibres, price_of(modules_.front())};
  }

  /// Enlarges the few bundles where that buys the most relief.
  void give_in() {
    std::vector<std::pair<double, int>> by_relief;
    for (int index = 0; index < std::ssize(bundles_); ++index) {
      if (is_overbooked_[index] == 0) continue;
      const auto [fibres, price] = enlargement(bundles_[index]);
      if (fibres.empty()) bundles_[index].weight = std::min(50.0F, 1.5F * bundles_[index].weight);
      if (!fibres.empty()) by_relief.emplace_back(-bundles_[index].strain / (price + 1e-9), index);
    }
    std::ranges::sort(by_relief);
    by_relief.resize((by_relief.size() + 11) / 12);
    for (const auto& [relief, index] : by_relief) {
      bundles_[index].set_fibres(enlargement(bundles_[index]).first);
      std::ranges::fill(bundles_[index].history, 0);
      bundles_[index].strain = 0;
    }
  }

  [[nodiscard]] bool is_over_limit(LinkIndex link) const {
    return links_[link].most && bundles_[link].load > 0 && bundles_[link].most_uses() > *links_[link].most;
  }

  /// Frees the slots of the groups that cross this link alone, and returns them, the widest carriers first.
  std::vector<int> lift_local_groups(LinkIndex link) {
    std::vector<int> local;
    std::ranges::copy_if(order_, std::back_inserter(local), [&](int group) {
      return groups_[group].legs.size() == 1 && groups_[group].legs[0].link == link;
    });
    std::ranges::stable_sort(local, std::greater(), [&](int group) { return groups_[group].carrier_slots; });
    for (const int group : local) {
      book(group, -1);
      groups_[group].ranges.clear();
    }
    return local;
  }

  /// Each takes the least used slots, which is enough where all carriers have one slot and one leg.
  void refit_local_groups(LinkIndex link) {
    bundles_[link].set_fibres(std::vector(*links_[link].most, channels_));
    for (const int group : lift_local_groups(link)) {
      move(group, 0.01F, [](const Bundle& bundle, int channel) {
        return bundle.at_hut ? 0 : static_cast<float>(-bundle.room[channel]);
      });
    }
  }

  /// Bin packing by first-fit decreasing, where no group goes on beyond the link.
  void pack_fibre_by_fibre(LinkIndex link) {
    const auto goes_on = [&](int group) {
      return groups_[group].legs.size() > 1 &&
             std::ranges::count(groups_[group].legs, link, &GroupLeg::link) > 0;
    };
    if (std::ranges::any_of(order_, goes_on)) return;
    std::vector<int> used;
    for (const int index : lift_local_groups(link)) {
      CarrierGroup& group = groups_[index];
      for (int fibre = 0, left = group.carriers; left > 0; ++fibre) {
        if (fibre == std::ssize(used)) used.push_back(0);
        const int fitting = std::min(left, (channels_ - used[fibre]) / group.carrier_slots);
        if (fitting > 0) group.ranges.push_back({used[fibre], used[fibre] + fitting * group.carrier_slots});
        used[fibre] += fitting * group.carrier_slots;
        left -= fitting;
      }
      book(index, 1);
    }
  }

  const Problem& problem_;
  SpectrumOptions options_;
  const std::vector<CommonFibres>& links_;
  std::vector<CarrierGroup>& groups_;
  std::vector<Module> modules_;
  int channels_;
  bool packs_low_ = false;
  Random random_;
  std::vector<Bundle> bundles_;  ///< The links first.
  std::vector<char> is_overbooked_;
  std::vector<std::vector<int>> bundles_of_;
  std::vector<int> order_;
  std::vector<float> prices_;
  RangePicker picker_;
};

}  // namespace

void choose_channels(const Problem& problem, const SpectrumOptions& options, std::uint64_t seed,
                     GracePeriod& grace, Grouping& grouping) {
  Negotiation(problem, options, seed, grouping).run(grace);
}

}  // namespace lightplan::core
