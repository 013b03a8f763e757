#include "planning/rwa/path_fitter.hpp"

#include <algorithm>
#include <ranges>
#include <span>
#include <utility>

namespace lightplan::core {
namespace {

/// Adds one carrier to the blocks.
void append(std::vector<Block>& blocks, Block carrier, int width) {
  const auto adjoins = [&](int before, int first) {
    return before + blocks.back().wavelengths * width == first;
  };
  if (!blocks.empty() && blocks.back().fibres == carrier.fibres &&
      std::ranges::equal(blocks.back().first_channels, carrier.first_channels, adjoins)) {
    ++blocks.back().wavelengths;
  } else {
    blocks.push_back(std::move(carrier));
  }
}

}  // namespace

bool PathFitter::regenerate(DemandIndex demand, const Route& route, ModeSet mode) {
  const auto opening_prices = [&](int) {
    return [&](LinkIndex link, HutIndex hut) {
      double least = data_.prices.openings(links_[link].leased).cost(map_.slots());
      for (int fibre = 0; fibre < map_.fibre_count(link); ++fibre)
        least = std::min(least, map_.price_of_opening(link, fibre, hut));
      return least;
    };
  };
  return pricer_.place(
      links_, {demand, &route, PathPricer::Aim::cheapest, mode}, [](int) { return 0.0; }, opening_prices,
      trial_.usage);
}

FittedPath PathFitter::as_it_is(DemandIndex demand, const Path& path) {
  const int width = data_.modes[path.mode].slots;
  Usage usage{{path.mode, path.carriers, path.carriers * width}, path.regenerate_at};
  data_.counter.count(links_, data_.start_of(demand), path.links, usage);
  FittedPath fitted{.path = path, .cost = usage.cost};
  fitted.converts = regenerate(demand, path.links, only_mode(path.mode)) &&
                    trial_.usage.regenerators.size() < path.regenerate_at.size();
  trial_.route = &path.links;
  trial_.nodes = nodes_along(data_.network, data_.start_of(demand), path.links);
  trial_.usage = std::move(usage);
  split_into_legs();
  for (const Block& block : path.blocks) {
    for (int lightpath = 0; const Leg& leg : legs_) {
      for (int carrier = 0; carrier < block.wavelengths; ++carrier)
        fitted.seats.push_back(
            {leg.part, block.fibres[leg.hop], block.first_channels[lightpath] - 1 + carrier * width, width});
      lightpath += leg.lightpaths_ended + (leg.end == LegEnd::passes_node ? 0 : 1);
    }
    for (const Site& site : path.regenerate_at) {
      if (!site.is_node())
        fitted.openings.push_back(
            {site, block.fibres[std::ranges::find(path.links, site.link) - path.links.begin()]});
    }
  }
  return fitted;
}

std::optional<FittedPath> PathFitter::fit(DemandIndex demand, const Route& route, ModeSet modes,
                                          const Weights& tolls, double cutoff) {
  trial_.route = &route;
  trial_.nodes = nodes_along(data_.network, data_.start_of(demand), route);
  const double toll = weight_of(route, tolls);
  std::optional<FittedPath> best;
  for (const Carriers& carriers : data_.carriers[demand]) {
    const double left = cutoff - toll * carriers.slots;
    if (pricer_.least_terminal_cost(carriers) >= left ||
        !regenerate(demand, route, modes & only_mode(carriers.mode)) || trial_.usage.cost >= left)
      continue;
    std::optional<FittedPath> fitted = fit_in_mode(left);
    if (!fitted) continue;
    cutoff = fitted->price += toll * carriers.slots;
    best = std::move(fitted);
  }
  return best;
}

std::optional<FittedPath> PathFitter::fit_in_mode(double cutoff) {
  const Carriers& carriers = trial_.usage.carriers;
  trial_.width = data_.modes[carriers.mode].slots;
  trial_.carriers = std::min(carriers.count, map_.slots() / trial_.width);
  split_into_legs();
  FittedPath fitted{.cost = trial_.usage.cost};
  const double first_openings = price_legs();
  double price = fitted.cost + first_openings;
  if (price + least_slot_price() >= cutoff) return std::nullopt;
  for (int first = 0, end = 0; first < std::ssize(legs_) && price < cutoff; first = end) {
    while (legs_[end++].end == LegEnd::passes_node) {
    }
    price += convert(first, end, fitted);
  }
  if (price >= cutoff) return std::nullopt;

  fitted.path = {.links = *trial_.route,
                 .regenerate_at = regenerators(),
                 .mode = carriers.mode,
                 .carriers = carriers.count};
  // More than a fibre's worth take their turns, and each turn must keep off the seats of those before.
  fitted.price = first_openings + add_seats(fitted);
  std::size_t barred = 0;
  for (int left = carriers.count - trial_.carriers; left > 0 && fitted.price < cutoff;
       left -= trial_.carriers) {
    trial_.carriers = std::min(left, trial_.carriers);
    for (; barred < fitted.seats.size(); ++barred) map_.bar(fitted.seats[barred]);
    fitted.price += price_legs();
    if (fitted.price < cutoff) fitted.price += add_seats(fitted);
  }
  map_.lift_bars();
  fitted.price += fitted.cost;
  return fitted.price < cutoff ? std::optional(std::move(fitted)) : std::nullopt;
}

double PathFitter::least_slot_price() {
  double sum = 0;
  const int slots = map_.slots();
  for (int leg = 0; leg < std::ssize(legs_); ++leg) {
    const float* const prices = prices_of(leg);
    float least = prices[0];
#pragma omp simd reduction(min : least)
    for (int slot = 0; slot < slots; ++slot) least = prices[slot] < least ? prices[slot] : least;
    sum += least;
  }
  return trial_.carriers * sum;
}

void PathFitter::split_into_legs() {
  const Route& route = *trial_.route;
  legs_.clear();
  auto site = trial_.usage.regenerators.begin();
  const auto last_site = trial_.usage.regenerators.end();
  for (int hop = 0; hop < std::ssize(route); ++hop) {
    const LinkIndex link = route[hop];
    const bool forwards = links_[link].from == trial_.nodes[hop];
    Leg rest{map_.whole(link), hop};
    for (; site != last_site && site->link == link; ++site) {
      const int section = map_.section_from(link, site->hut);
      if (section == 0) {
        ++rest.lightpaths_ended;
        continue;
      }
      Leg& leg = legs_.emplace_back(rest);
      leg.end = LegEnd::converts_anyway;
      (forwards ? leg.part.end_section : leg.part.first_section) = section;
      (forwards ? rest.part.first_section : rest.part.end_section) = section;
      rest.lightpaths_ended = 0;
    }
    const bool regenerates = site != last_site && site->node == trial_.nodes[hop + 1];
    if (regenerates) ++site;
    if (regenerates || hop + 1 == std::ssize(route) ||
        terminates_between(links_[link].leased, links_[route[hop + 1]].leased, data_.settings.architecture))
      rest.end = LegEnd::converts_anyway;
    legs_.push_back(rest);
  }
  leg_prices_.resize(legs_.size() * map_.slots());
}

double PathFitter::price_legs() {
  double openings = 0;
  for (int first = 0, end = 0; first < std::ssize(legs_); first = end) {
    while (end < std::ssize(legs_) && legs_[end].hop == legs_[first].hop) ++end;
    if (end > first + 1 || legs_[first].lightpaths_ended > 0) openings += pin_fibre(first, end);
    for (int leg = first; leg < end; ++leg)
      map_.price_slots(legs_[leg].part, legs_[leg].fibre, trial_.width, 1.0 / trial_.carriers / (end - first),
                       prices_of(leg));
  }
  return openings;
}

double PathFitter::pin_fibre(int first_leg, int end_leg) {
  const LinkIndex link = legs_[first_leg].part.link;
  double least = infinite;
  double least_openings = infinite;
  for (int fibre = 0; fibre < map_.fibre_count(link); ++fibre) {
    double openings = 0;
    for (const Site& site : trial_.usage.regenerators)
      openings += site.link == link ? map_.price_of_opening(link, fibre, site.hut) : 0;
    double price = openings;
    for (int leg = first_leg; leg < end_leg && price + map_.price_of_fibre(link, fibre) < least; ++leg) {
      map_.price_slots(legs_[leg].part, fibre, trial_.width, 1.0 / trial_.carriers / (end_leg - first_leg),
                       prices_of(leg));
      price += pick(leg, leg + 1);
      if (leg + 1 < end_leg || price >= least) continue;
      least = price;
      least_openings = openings;
      for (int pinned = first_leg; pinned < end_leg; ++pinned) legs_[pinned].fibre = fibre;
    }
  }
  return least_openings;
}

double PathFitter::pick(int first_leg, int end_leg) {
  const int slots = map_.slots();
  sums_.assign(prices_of(first_leg), prices_of(first_leg) + slots);
  float* const sums = sums_.data();
  for (int leg = first_leg + 1; leg < end_leg; ++leg) {
    const float* const prices = prices_of(leg);
#pragma omp simd
    for (int slot = 0; slot < slots; ++slot) sums[slot] += prices[slot];
  }
  work_ += 5 + (end_leg - first_leg + 3 * trial_.carriers) * slots / 48;
  // Ties go to the lowest slots and the fewest ranges.
  picker_.pick_carriers(sums_, trial_.carriers, trial_.width, 1e-4F, ranges_);
  double price = 0;
  for (const ChannelRange& range : ranges_) {
    for (int first = range.first; first < range.end; first += trial_.width) price += sums[first];
  }
  return price;
}

double PathFitter::convert(int first_leg, int end_leg, FittedPath& fitted) {
  const Carriers& carriers = trial_.usage.carriers;
  const auto conversion_after = [&](int leg) {
    return carriers.count * data_.modes[carriers.mode].regenerator_price *
           links_[legs_[leg].part.link].price_factor;
  };
  // By leg: the least price from its start on, and where its lightpath then ends.
  std::vector<std::pair<double, int>> onward(end_leg + 1, {pick(first_leg, end_leg), end_leg});
  if (onward[first_leg].first <= conversion_after(first_leg)) return onward[first_leg].first;
  for (int start = end_leg - 1; start >= first_leg; --start) {
    onward[start].first = infinite;
    for (int end = start + 1; end <= end_leg; ++end) {
      const double slots = pick(start, end);
      // A longer lightpath has no cheaper slots.
      if (slots >= onward[start].first) break;
      const double price = slots + (end < end_leg ? conversion_after(end - 1) + onward[end].first : 0);
      if (price <= onward[start].first) onward[start] = {price, end};
    }
  }
  for (int end = onward[first_leg].second; end < end_leg; end = onward[end].second) {
    legs_[end - 1].end = LegEnd::converts_for_channel;
    fitted.cost += conversion_after(end - 1);
    fitted.converts = true;
  }
  return onward[first_leg].first;
}

std::vector<Site> PathFitter::regenerators() const {
  std::vector<Site> sites;
  auto given = trial_.usage.regenerators.begin();
  for (const Leg& leg : legs_) {
    const Site node = Site::at_node(trial_.nodes[leg.hop + 1]);
    for (; given != trial_.usage.regenerators.end() && (given->link == leg.part.link || *given == node);
         ++given)
      sites.push_back(*given);
    if (leg.end == LegEnd::converts_for_channel) sites.push_back(node);
  }
  return sites;
}

int PathFitter::fibre_for(const Leg& leg, int first_slot, int last_fibre) const {
  if (leg.fibre != SlotMap::any_fibre) return leg.fibre;
  // Each further fibre adds to the path's downtime, so a carrier stays beside the last where it can.
  return std::ranges::min(std::views::iota(0, map_.fibre_count(leg.part.link)), {}, [&](int fibre) {
    return std::pair(map_.price_of({leg.part, fibre, first_slot, trial_.width}, 1.0 / trial_.carriers),
                     fibre != last_fibre);
  });
}

double PathFitter::add_seats(FittedPath& fitted) {
  std::vector<Block> carriers(trial_.carriers, {1, std::vector<int>(trial_.route->size())});
  double price = 0;
  for (int first = 0, end = 0; first < std::ssize(legs_); first = end) {
    int lightpaths = 1;
    do {
      lightpaths += legs_[end].lightpaths_ended;
    } while (legs_[end++].end == LegEnd::passes_node);
    price += pick(first, end);
    if (price == infinite) return price;
    for (int at = 0; const ChannelRange& range : ranges_) {
      for (int slot = range.first; slot < range.end; slot += trial_.width, ++at) {
        Block& carrier = carriers[at];
        carrier.first_channels.insert(carrier.first_channels.end(), lightpaths, slot + 1);
        for (const Leg& leg : std::span(legs_).subspan(first, end - first)) {
          carrier.fibres[leg.hop] = fibre_for(leg, slot, carriers[std::max(0, at - 1)].fibres[leg.hop]);
          fitted.seats.push_back({leg.part, carrier.fibres[leg.hop], slot, trial_.width});
        }
      }
    }
  }
  for (const Site& site : trial_.usage.regenerators) {
    if (!site.is_node())
      fitted.openings.push_back(
          {site, std::ranges::find(legs_, site.link, [](const Leg& leg) { return leg.part.link; })->fibre});
  }
  work_ += 10 * trial_.carriers * std::ssize(legs_);
  for (Block& carrier : carriers) append(fitted.path.blocks, std::move(carrier), trial_.width);
  return price;
}

}  // namespace lightplan::core
