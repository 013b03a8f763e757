#include "planning/relaxation/linear_prices.hpp"

#include <algorithm>
#include <functional>

#include "model/fill.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

template <typename PriceOf>
double least_a_slot(const Equipment& equipment, PriceOf price_of) {
  double least = infinite;
  for (const Module& module : equipment.modules) {
    const int slots = usable_channels(module.channels, equipment);
    if (slots > 0) least = std::min(least, price_of(module) / slots);
  }
  return least;
}

double amplifier_slot_price(const Link& link, const Equipment& equipment) {
  return equipment.price_factor(link.leased) *
         least_a_slot(equipment, [](const Module& module) { return module.amplifier_price; });
}

/// A fixed line at its best: any of its huts that could hold regenerators does, and adds no noise for it.
Line with_every_regeneration(const LinkOptics& optics) {
  Line line = optics.usual;
  for (int span = 0; span < std::ssize(line.spans); ++span)
    line.spans[span].can_regenerate = optics.profile.points[line.end_of(span, optics.profile)].can_regenerate;
  return line;
}

}  // namespace

double slot_price(const Link& link, int amplified_huts, const Equipment& equipment) {
  return least_a_slot(equipment,
                      [&](const Module& module) { return fibre_price(module, link, 0, equipment); }) +
         amplified_huts * amplifier_slot_price(link, equipment);
}

LinePrices carrier_prices(const Link& link, const Mode& mode, const Equipment& equipment) {
  const double opening = least_a_slot(
      equipment, [&](const Module& module) { return opening_price(module, link.leased, equipment); });
  return {
      .amplifier = mode.slots * amplifier_slot_price(link, equipment),
      .regeneration = equipment.price_factor(link.leased) * mode.regenerator_price + mode.slots * opening};
}

CarrierPrices LinearPrices::before_links(const Mode& mode) const {
  const Equipment& equipment = data_->equipment;
  const double cheapest_factor = std::min(1.0, equipment.price_factor(data_->has_offers));
  double cheapest_conversion = cheapest_factor * mode.regenerator_price;
  if (data_->has_offers)
    cheapest_conversion = std::min(cheapest_conversion, mode.terminal_price * (1 + equipment.lease_factor));
  CarrierPrices prices{.cheapest_terminal = data_->is_opaque() ? 0 : cheapest_factor * mode.terminal_price};
  for (int mix = 0; mix < mix_count(); ++mix) {
    prices.wear_prices[mix] = {cheapest_conversion * wear_mixes[mix].noise / mode.limit.noise,
                               cheapest_conversion * wear_mixes[mix].pmd_ps2 / mode.limit.pmd_ps2};
    prices.path_constants[mix] = 2 * prices.cheapest_terminal - prices.wear(mix, mode.limit);
    prices.weights[mix].assign(data_->link_count(), infinite);
  }
  prices.by_link.resize(data_->link_count());
  return prices;
}

/// `crossings_of(link)` returns what gives that link's crossings for `(forwards, terms)`.
template <typename CrossingsOf>
void LinearPrices::price_links(CrossingsOf crossings_of) {
  const Equipment& equipment = data_->equipment;
  for (const Mode& mode : data_->modes) by_mode_.push_back(before_links(mode));
  parallel_for(data_->link_count(), data_->settings.threads, [&](LinkIndex index) {
    if (!data_->can_be_lit(index)) return;
    const Link& link = data_->network.links[index];
    const double factor = equipment.price_factor(link.leased);
    const auto crossings = crossings_of(index);
    const bool has_opened_room =
        std::ranges::any_of(data_->standing.links[index].opened_slots, [](int slots) { return slots > 0; });
    for (ModeIndex at = 0; at < std::ssize(by_mode_); ++at) {
      const Mode& mode = data_->modes[at];
      LinePrices prices = carrier_prices(link, mode, equipment);
      prices.amplifier *= charges_[index].share;
      if (has_opened_room) prices.regeneration = factor * mode.regenerator_price;
      // With terminals at the far node, what is left of the reach is worth nothing.
      const CrossingTerms terms{prices, data_->is_opaque() ? 0 : mode.regenerator_price * factor, mode.limit};
      const double ends = charges_[index].share * mode.slots * slot_price(link, 0, equipment) +
                          (data_->is_opaque() ? 2 * mode.terminal_price * factor : 0);
      for (const int way : {0, 1}) {
        by_mode_[at].by_link[index][way] = crossings(way == 0, terms);
        for (Crossing& crossing : by_mode_[at].by_link[index][way]) crossing.cost += ends;
      }
      weigh(index, mode, by_mode_[at]);
    }
  });
}

LinearPrices::LinearPrices(const ProblemData& data, std::vector<SlotCharge> charges)
    : data_(&data), charges_(std::move(charges)) {
  price_links([&](LinkIndex link) -> std::function<std::vector<Crossing>(bool, const CrossingTerms&)> {
    const LinkOptics& optics = data.optics[link];
    if (data.standing.links[link].is_fixed) {
      return [line = with_every_regeneration(optics)](bool forwards, const CrossingTerms& terms) {
        return crossings_of_line(line, forwards, terms);
      };
    }
    // Rough crossings are the same both ways.
    const bool roughly = data.control.should_stop();
    LinkProfile back = roughly ? optics.profile : optics.profile.mirrored();
    std::vector<SpanGraph> back_graphs = roughly ? optics.graphs : data.rule->span_graphs(back);
    return [&, back = std::move(back), back_graphs = std::move(back_graphs)](bool forwards,
                                                                             const CrossingTerms& terms) {
      return crossings_of_any_line(forwards ? optics.profile : back, forwards ? optics.graphs : back_graphs,
                                   terms, data.control.should_stop());
    };
  });
}

LinearPrices::LinearPrices(const ProblemData& data, const std::vector<LitLink>& links)
    : data_(&data), charges_(links.size()) {
  price_links([&](LinkIndex link) {
    return [&line = links[link].line](bool forwards, const CrossingTerms& terms) {
      return crossings_of_line(line, forwards, terms);
    };
  });
}

// Every step of a path costs at least its weight, plus the wear before it, less the wear after it.
void LinearPrices::weigh(LinkIndex link, const Mode& mode, CarrierPrices& prices) const {
  for (int mix = 0; mix < mix_count(); ++mix) {
    const double full_wear = prices.wear(mix, mode.limit);
    for (const std::vector<Crossing>& one_way : prices.by_link[link]) {
      for (const Crossing& crossing : one_way) {
        const double weight = crossing.cost + prices.wear(mix, crossing.head) +
                              (crossing.regenerates ? prices.wear(mix, crossing.tail) - full_wear : 0);
        prices.weights[mix][link] = std::min(prices.weights[mix][link], std::max(0.0, weight));
      }
    }
  }
}

Weights LinearPrices::weights(DemandIndex demand, int mix) const {
  Weights least(data_->link_count(), infinite);
  for (const Carriers& carriers : data_->carriers[demand]) {
    const Weights& own = of(carriers.mode).weights[mix];
    for (std::size_t link = 0; link < least.size(); ++link)
      least[link] = std::min(least[link], carriers.charged() * own[link]);
  }
  return least;
}

double LinearPrices::path_constant(DemandIndex demand, int mix) const {
  double least = infinite;
  for (const Carriers& carriers : data_->carriers[demand])
    least = std::min(least, carriers.charged() * of(carriers.mode).path_constants[mix]);
  return least;
}

}  // namespace lightplan::core
