#include "planning/relaxation/linear_prices.hpp"

#include <algorithm>
#include <functional>
#include <limits>

#include "model/fill.hpp"
#include "support/parallel.hpp"
#include "support/sorted.hpp"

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

/// Forwards and back.
using BothWays = std::array<std::vector<Crossing>, 2>;

/// The hut counts at which a further crossing becomes possible, thinned out to `most`.
std::vector<int> hut_counts(const std::vector<BothWays>& by_mode, int most) {
  std::vector<int> counts;
  for (const BothWays& ways : by_mode) {
    for (const Crossing& crossing : std::views::join(ways)) insert_once(counts, crossing.huts);
  }
  if (counts.empty()) return {0};
  // The fewest huts are the likeliest, so those keep classes of their own.
  for (int at = most / 2; std::ssize(counts) > most; at = at + 2 < std::ssize(counts) ? at + 1 : most / 2)
    counts.erase(counts.begin() + at + 1);
  return counts;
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
  CarrierPrices prices{.cheapest_terminal = data_->is_opaque() ? 0 : cheapest_factor * mode.terminal_price,
                       .cheapest_conversion = data_->is_opaque() ? 0 : cheapest_conversion};
  for (int mix = 0; mix < mix_count(); ++mix) {
    prices.wear_prices[mix] = {cheapest_conversion * wear_mixes[mix].noise / mode.limit.noise,
                               cheapest_conversion * wear_mixes[mix].pmd_ps2 / mode.limit.pmd_ps2};
    prices.path_constants[mix] = 2 * prices.cheapest_terminal - prices.wear(mix, mode.limit);
    prices.weights[mix].assign(data_->link_count(), infinite);
  }
  return prices;
}

CrossingTerms LinearPrices::terms_of(LinkIndex index, const Mode& mode) const {
  const Link& link = data_->network.links[index];
  const double regenerator = data_->equipment.price_factor(link.leased) * mode.regenerator_price;
  LinePrices prices = carrier_prices(link, mode, data_->equipment);
  prices.amplifier *= charges_[index].share;
  if (std::ranges::any_of(data_->standing.links[index].opened_slots, [](int slots) { return slots > 0; }))
    prices.regeneration = regenerator;
  // With terminals at the far node, what is left of the reach is worth nothing.
  return {prices, data_->is_opaque() ? 0 : regenerator, mode.limit};
}

/// `crossings_of(link)` returns what gives that link's crossings for `(forwards, terms)`.
template <typename CrossingsOf>
void LinearPrices::price_links(CrossingsOf crossings_of, int most_classes) {
  const std::vector<Mode>& modes = data_->modes;
  std::vector found(data_->link_count(), std::vector<BothWays>(modes.size()));
  parallel_for(data_->link_count(), data_->settings.threads, [&](LinkIndex link) {
    if (!data_->can_be_lit(link)) return;
    const auto crossings = crossings_of(link);
    for (std::size_t mode = 0; mode < modes.size(); ++mode) {
      CrossingTerms terms = terms_of(link, modes[mode]);
      terms.counts_huts = most_classes > 1;
      if (terms.counts_huts) terms.prices.amplifier = 0;
      found[link][mode] = {crossings(true, terms), crossings(false, terms)};
    }
  });
  for (const Mode& mode : modes) by_mode_.push_back(before_links(mode));
  for (LinkIndex link = 0; link < data_->link_count(); ++link) {
    const std::vector<int> counts = most_classes > 1 ? hut_counts(found[link], most_classes)
                                                     : std::vector{data_->optics[link].fewest_huts};
    for (std::size_t at = 0; at < counts.size(); ++at) {
      classes_.push_back({link, counts[at]});
      const int most_huts = at + 1 < counts.size() ? counts[at + 1] - 1 : std::numeric_limits<int>::max();
      for (ModeIndex mode = 0; mode < std::ssize(modes); ++mode) {
        BothWays ways = found[link][mode];
        for (std::vector<Crossing>& way : ways) {
          if (most_classes > 1)
            way = crossings_with_huts(std::move(way), counts[at], most_huts, terms_of(link, modes[mode]));
        }
        add_class(link, mode, std::move(ways));
      }
    }
    first_class_.push_back(static_cast<int>(classes_.size()));
  }
}

LinearPrices::LinearPrices(const ProblemData& data, std::vector<SlotCharge> charges, int most_classes)
    : data_(&data), charges_(std::move(charges)) {
  price_links(
      [&](LinkIndex link) -> std::function<std::vector<Crossing>(bool, const CrossingTerms&)> {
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
          return crossings_of_any_line(forwards ? optics.profile : back,
                                       forwards ? optics.graphs : back_graphs, terms,
                                       data.control.should_stop());
        };
      },
      most_classes);
}

LinearPrices::LinearPrices(const ProblemData& data, const std::vector<LitLink>& links)
    : data_(&data), charges_(links.size()) {
  price_links(
      [&](LinkIndex link) {
        return [&line = links[link].line](bool forwards, const CrossingTerms& terms) {
          return crossings_of_line(line, forwards, terms);
        };
      },
      1);
}

// Every step of a path costs at least its weight, plus the wear before it, less the wear after it.
void LinearPrices::add_class(LinkIndex index, ModeIndex mode_index,
                             std::array<std::vector<Crossing>, 2> crossings) {
  const Link& link = data_->network.links[index];
  const Mode& mode = data_->modes[mode_index];
  const double ends =
      charges_[index].share * mode.slots * slot_price(link, 0, data_->equipment) +
      (data_->is_opaque() ? 2 * mode.terminal_price * data_->equipment.price_factor(link.leased) : 0);
  CarrierPrices& prices = by_mode_[mode_index];
  ClassPrices& added = prices.by_class.emplace_back(ClassPrices{std::move(crossings)});
  added.weights.fill(infinite);
  for (Crossing& crossing : std::views::join(added.crossings)) {
    crossing.cost += ends;
    for (int mix = 0; mix < mix_count(); ++mix) {
      const double weight =
          crossing.cost + prices.wear(mix, crossing.head) +
          (crossing.regenerates ? prices.wear(mix, crossing.tail) - prices.wear(mix, mode.limit) : 0);
      added.weights[mix] = std::min(added.weights[mix], std::max(0.0, weight));
      prices.weights[mix][index] = std::min(prices.weights[mix][index], added.weights[mix]);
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
