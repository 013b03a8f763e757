#include "spectrum/negotiation.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "spectrum/last_resorts.hpp"
#include "support/random.hpp"

namespace lightplan::core {
namespace {

/// Negotiation as in the PathFinder router: groups may overbook a channel, its price rises for as long as
/// they do, and the groups that have a choice move away. A bundle that stays overbooked gets more fibre.
class Negotiation {
 public:
  Negotiation(const Problem& problem, const SpectrumOptions& options, std::uint64_t seed, Grouping& grouping)
      : options_(options),
        bookings_(problem, grouping),
        links_(bookings_.links),
        groups_(bookings_.groups),
        bundles_(bookings_.bundles),
        order_(bookings_.order),
        random_(seed) {}

  void run(GracePeriod& grace) {
    place_all(grace);
    leisure_ = worthwhile_leisure();
    if (settle(grace) && packs_low_ && !options_.first_fit) take_back_fibres(grace);
    bookings_.unseat_overbooked();
    refit_local_groups(bookings_);
    for (int sweep = 0; sweep < 2 && !options_.first_fit && !grace.is_over(); ++sweep) {
      for (const int group : order_) gather(group);
    }
    bookings_.unseat_overbooked();
    pack_fibre_by_fibre(bookings_);
  }

 private:
  static constexpr int levelling_sweeps = 4;
  static constexpr int patient_rounds = 150;
  static constexpr int rounds_between_fibres = 4;
  static constexpr int most_rounds = 600;

  /// What a slot costs for each that lies below it, where carriers are packed low.
  static constexpr float packing_price = 1e-4F;

  /// How many times as long the negotiation waits. Wide carriers take far longer to fall into place, and a
  /// small network can afford that.
  [[nodiscard]] int patience() const {
    constexpr int groups_at_least_patience = 10'000;
    constexpr int most_patience = 10;
    const int usual = std::clamp<int>(groups_at_least_patience / (std::ssize(order_) + 1), 1, most_patience);
    return packs_low_ ? std::max(1, usual * options_.patience) : 1;
  }

  /// The share of that which is worth while. It is less on a large network whose links have so many fibres
  /// that one more is cheap.
  [[nodiscard]] float worthwhile_leisure() const {
    constexpr float groups_at_leisure = 400;
    constexpr float fibres_at_leisure = 2;
    float lit = 1;
    float fibres = 1;
    for (const CommonFibres& link : links_) {
      lit += link.sizes.empty() ? 0 : 1;
      fibres += static_cast<float>(link.sizes.size());
    }
    const float leisure =
        std::max(groups_at_leisure / static_cast<float>(order_.size() + 1), fibres_at_leisure * lit / fibres);
    return packs_low_ ? 1 : std::min(leisure, 1.0F);
  }

  /// Between carriers that cannot move, a few groups soon have nothing left to try.
  [[nodiscard]] bool is_soon_stuck() const {
    constexpr std::size_t few_groups = 24;
    return order_.size() <= few_groups &&
           std::ranges::any_of(order_, [&](int group) { return bookings_.has_seats(group); });
  }

  void bargain_for_a_round(int round) {
    const float range_price =
        options_.range_price * std::max(1.0F, (3 + leisure_) * std::pow(0.97F, static_cast<float>(round)));
    random_.shuffle(order_);
    for (const int group : order_) {
      if (is_contested(group)) bargain(group, range_price);
    }
  }

  /// Returns whether nothing is left overbooked.
  bool settle(GracePeriod& grace) {
    const auto at_leisure = [&](int rounds) {
      return static_cast<int>(std::ceil(leisure_ * static_cast<float>(rounds)));
    };
    const int between_fibres =
        is_soon_stuck() ? 1 : std::max(2, at_leisure(rounds_between_fibres * (2 * patience() - 1)));
    const int before_fibres = is_soon_stuck() ? 2 * static_cast<int>(order_.size())
                                              : at_leisure(patient_rounds * (patience() + 2) / 3);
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
    constexpr std::int64_t most_bargains = 400'000;
    const auto has_time = [&] {
      return patience() > 1 && !is_soon_stuck() && bargains_ < most_bargains * options_.patience &&
             !grace.has_begun();
    };
    for (LinkIndex link = 0; link < std::ssize(links_) && has_time(); ++link) {
      if (bundles_[link].fibres.size() <= links_[link].sizes.size()) continue;
      const std::vector<Bundle> settled_bundles = bundles_;
      const std::vector<CarrierGroup> settled_groups = groups_;
      bundles_[link].set_fibres({bundles_[link].fibres.begin(), bundles_[link].fibres.end() - 1});
      for (int round = 0; raise_prices() && round < patient_rounds * patience() && has_time(); ++round)
        bargain_for_a_round(patient_rounds);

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
      bookings_.packing_price = packing_price;
      for (const int group : order_) fit_first(group);
      return;
    }
    for (int sweep = 0; sweep < levelling_sweeps && (sweep == 0 || !grace.has_begun()); ++sweep) {
      for (const int group : order_) level(group);
    }
  }

  void fit_first(int group) {
    bookings_.move(group, options_.first_fit ? packing_price : options_.range_price,
                   [](const Bundle& bundle, int channel) {
                     return bundle.weight * static_cast<float>(std::max(0, 1 - bundle.room[channel]));
                   });
    if (!options_.first_fit) return;
    bookings_.for_each_booking(group, [&](int index, const ChannelRange& /*range*/) {
      Bundle& bundle = bundles_[index];
      if (!bundle.overbooked()) return;
      if (std::vector<int> more = bookings_.enlargement(bundle).first; !more.empty())
        bundle.set_fibres(std::move(more));
    });
  }

  /// Spreads the load evenly over the channels, which leaves little to negotiate.
  void level(int group) {
    bookings_.move(group, 8 * options_.range_price, [](const Bundle& bundle, int channel) {
      return bundle.weight * static_cast<float>((bundle.room[channel] <= 0 ? 1 : 0) - bundle.room[channel]);
    });
  }

  void bargain(int group, float range_price) {
    ++bargains_;
    bookings_.move(group, range_price, [](const Bundle& bundle, int channel) {
      const auto excess = static_cast<float>(std::max(0, 1 - bundle.room[channel]));
      return bundle.weight * (bundle.history[channel] + excess * (1 + bundle.history[channel]));
    });
  }

  /// Puts the group into fewer ranges where that overbooks nothing new.
  void gather(int group) {
    if (groups_[group].ranges.size() == 1) return;
    std::vector<char> held(bookings_.slots());
    // A slot that it holds on one standing fibre may be another's on the next.
    for (const ChannelRange& range : groups_[group].ranges)
      std::fill_n(&held[range.first], range.width(), bookings_.has_seats(group) ? 0 : 1);
    bookings_.move(group, 1, [&](const Bundle& bundle, int channel) {
      return held[channel] == 0 && bundle.room[channel] <= 0 ? 1e5F : 0;
    });
  }

  [[nodiscard]] bool is_contested(int group) const {
    bool is_over = false;
    bookings_.for_each_booking(group, [&](int bundle, const ChannelRange& range) {
      if (is_over || is_overbooked_[bundle] == 0) return;
      const auto first = bundles_[bundle].room.begin() + range.first;
      is_over = *std::min_element(first, first + range.width()) < 0;
    });
    return is_over;
  }

  [[nodiscard]] bool contested_at_limit() const {
    return std::ranges::any_of(bundles_, [&](const Bundle& bundle) {
      return !bundle.at_hut && links_[bundle.link].most && bundle.overbooked();
    });
  }

  /// Returns whether anything is overbooked.
  bool raise_prices() {
    // Each round.
    constexpr float history_kept = 0.98F;
    constexpr float history_step = 0.3F;
    constexpr double strain_kept = 0.9;
    is_overbooked_.clear();
    for (Bundle& bundle : bundles_) {
      float* const history = bundle.history.data();
      const int* const room = bundle.room.data();
      const int slots = bookings_.slots();
      int overbooked = 0;
#pragma omp simd reduction(+ : overbooked)
      for (int slot = 0; slot < slots; ++slot) {
        const int is_over = room[slot] < 0 ? 1 : 0;
        history[slot] = history_kept * history[slot] + history_step * static_cast<float>(is_over);
        overbooked += is_over;
      }
      is_overbooked_.push_back(static_cast<char>(overbooked > 0));
      bundle.strain = strain_kept * bundle.strain + overbooked;
    }
    return std::ranges::count(is_overbooked_, 1) > 0;
  }

  /// Enlarges the few bundles where that buys the most relief.
  void give_in() {
    std::vector<std::pair<double, int>> by_relief;
    for (int index = 0; index < std::ssize(bundles_); ++index) {
      if (is_overbooked_[index] == 0) continue;
      const auto [fibres, price] = bookings_.enlargement(bundles_[index]);
      if (fibres.empty()) bundles_[index].weight = std::min(50.0F, 1.5F * bundles_[index].weight);
      if (!fibres.empty()) by_relief.emplace_back(-bundles_[index].strain / (price + 1e-9), index);
    }
    std::ranges::sort(by_relief);
    // In haste it gives in to more at once, but only slightly: each one eases the others.
    const std::size_t one_in = is_soon_stuck() ? 4 : std::lround(12 * std::pow(leisure_, 0.125F));
    by_relief.resize((by_relief.size() + one_in - 1) / one_in);
    for (const auto& [relief, index] : by_relief) {
      bundles_[index].set_fibres(bookings_.enlargement(bundles_[index]).first);
      std::ranges::fill(bundles_[index].history, 0);
      bundles_[index].strain = 0;
    }
  }

  SpectrumOptions options_;
  Bookings bookings_;
  const std::vector<CommonFibres>& links_;
  std::vector<CarrierGroup>& groups_;
  std::vector<Bundle>& bundles_;
  std::vector<int>& order_;
  bool packs_low_ = false;
  float leisure_ = 1;
  std::int64_t bargains_ = 0;
  Random random_;
  std::vector<char> is_overbooked_;
};

}  // namespace

void choose_channels(const Problem& problem, const SpectrumOptions& options, std::uint64_t seed,
                     GracePeriod& grace, Grouping& grouping) {
  Negotiation(problem, options, seed, grouping).run(grace);
}

}  // namespace lightplan::core
