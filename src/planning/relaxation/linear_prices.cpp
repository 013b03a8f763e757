#include "planning/relaxation/linear_prices.hpp"

#include <algorithm>

#include "resources/modules.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

template <typename PriceOf>
double least_a_channel(const Equipment& equipment, PriceOf price_of) {
  double least = infinite;
  for (const Module& module : equipment.modules) least = std::min(least, price_of(module) / module.channels);
  return least;
}

}  // namespace

double wavelength_end_price(const Link& link, const Equipment& equipment) {
  return least_a_channel(equipment,
                         [&](const Module& module) { return fibre_price(module, link, 0, equipment); });
}

LinePrices wavelength_prices(const Link& link, const Equipment& equipment) {
  const double factor = equipment.price_factor(link.leased);
  const double opening = least_a_channel(
      equipment, [&](const Module& module) { return opening_price(module, link.leased, equipment); });
  return {.amplifier = factor * least_a_channel(equipment,
                                                [](const Module& module) { return module.amplifier_price; }),
          .regeneration = factor * equipment.regenerator_price + opening};
}

template <typename CrossingsOf>
void LinearPrices::price_links(CrossingsOf crossings_of) {
  const Equipment& equipment = data_->equipment;
  const double cheapest_factor = std::min(1.0, equipment.price_factor(data_->has_offers));
  cheapest_terminal_ = cheapest_factor * equipment.terminal_price;
  cheapest_conversion_ = cheapest_factor * equipment.regenerator_price;
  if (data_->has_offers) {
    cheapest_conversion_ =
        std::min(cheapest_conversion_, equipment.terminal_price * (1 + equipment.lease_factor));
  }
  const Impairment limit = reach_limit(equipment);
  for (std::size_t mix = 0; mix < mixes.size(); ++mix) {
    wear_prices_[mix] = {cheapest_conversion_ * mixes[mix].noise / limit.noise,
                         cheapest_conversion_ * mixes[mix].pmd_ps2 / limit.pmd_ps2};
    weights_[mix].assign(data_->link_count(), infinite);
  }
  crossings_.resize(data_->link_count());
  parallel_for(data_->link_count(), data_->settings.threads, [&](LinkIndex index) {
    if (!data_->report_lines[index]) return;
    const Link& link = data_->network.links[index];
    const double ends = wavelength_end_price(link, equipment);
    // With terminals at the far node, what is left of the reach is worth nothing.
    const double refresh =
        data_->is_opaque() ? 0 : equipment.regenerator_price * equipment.price_factor(link.leased);
    for (const int way : {0, 1}) {
      crossings_[index][way] = crossings_of(index, way == 0, wavelength_prices(link, equipment), refresh);
      for (Crossing& crossing : crossings_[index][way]) crossing.cost += ends;
    }
    weigh(index);
  });
}

LinearPrices::LinearPrices(const ProblemData& data) : data_(&data) {
  price_links([&](LinkIndex link, bool forwards, const LinePrices& prices, double refresh) {
    return crossings_of_any_line(data.profiles[link], forwards, prices, refresh, data.equipment);
  });
}

LinearPrices::LinearPrices(const ProblemData& data, const std::vector<Line>& lines) : data_(&data) {
  price_links([&](LinkIndex link, bool forwards, const LinePrices& prices, double refresh) {
    return crossings_of_line(lines[link], data.profiles[link], forwards, prices, refresh, data.equipment);
  });
}

// Every step of a path costs at least its weight, plus the wear before it, less the wear after it.
void LinearPrices::weigh(LinkIndex link) {
  const Equipment& equipment = data_->equipment;
  const double terminals =
      2 * equipment.terminal_price * equipment.price_factor(data_->network.links[link].leased);
  for (int mix = 0; mix < mix_count(); ++mix) {
    const double full_wear = wear(mix, reach_limit(equipment));
    for (const std::vector<Crossing>& one_way : crossings_[link]) {
      for (const Crossing& crossing : one_way) {
        const double weight = crossing.cost + wear(mix, crossing.head) +
                              (data_->is_opaque() ? terminals : 0) +
                              (crossing.regenerates ? wear(mix, crossing.tail) - full_wear : 0);
        weights_[mix][link] = std::min(weights_[mix][link], std::max(0.0, weight));
      }
    }
  }
}

double LinearPrices::path_constant(int mix) const {
  return data_->is_opaque() ? 0 : 2 * cheapest_terminal_ - wear(mix, reach_limit(data_->equipment));
}

}  // namespace lightplan::core
