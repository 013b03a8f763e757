#include "planning/bound/link_choice.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace lightplan::core {
namespace {

constexpr int no_offer = -1;
constexpr int cells_a_unit_of_work = 24;

/// One path's offers, and the one that it starts with.
struct Options {
  int first = 0;
  int end = 0;
  int taken = no_offer;
  double least_loss = 0;  ///< Of any other choice.
};

/// Adds the offers that pay best to `start`.
std::vector<Options> options_of(std::span<const Offer> offers, Offer& start) {
  std::vector<Options> paths;
  for (int first = 0, end = 0; first < std::ssize(offers); first = end) {
    Options options{first};
    double best = 0;
    double second = -infinite;
    for (; end < std::ssize(offers) && offers[end].path == offers[first].path; ++end) {
      second = std::max(second, std::min(best, offers[end].toll));
      if (offers[end].toll <= best) continue;
      best = offers[end].toll;
      options.taken = end;
    }
    options.end = end;
    options.least_loss = best - second;
    paths.push_back(options);
    start.toll += best;
    if (options.taken != no_offer) start.units += offers[options.taken].units;
  }
  return paths;
}

/// Calls `visit(offer, shift, loss)` for each other choice of the path.
template <typename Visit>
void for_each_change(std::span<const Offer> offers, const Options& options, int period, Visit visit) {
  const Offer present = options.taken == no_offer ? Offer() : offers[options.taken];
  const auto change_to = [&](int index, const Offer& next) {
    if (index != options.taken)
      visit(index, ((next.units - present.units) % period + period) % period, present.toll - next.toll);
  };
  change_to(no_offer, {});
  for (int index = options.first; index < options.end; ++index) change_to(index, offers[index]);
}

/// Of each path's best offer, where that still pays after the charge on each unit.
double units_that_pay(std::span<const Offer> offers, double charge) {
  double units = 0;
  for (auto offer = offers.begin(); offer != offers.end();) {
    Offer best{offer->path};
    for (; offer != offers.end() && offer->path == best.path; ++offer) {
      const double left = offer->toll - charge * offer->units;
      if (left > best.toll) best = {best.path, offer->units, left};
    }
    units += best.units;
  }
  return units;
}

void lower_to(double* least, const double* other, double loss, int count) {
#pragma omp simd
  for (int at = 0; at < count; ++at) least[at] = other[at] + loss < least[at] ? other[at] + loss : least[at];
}

}  // namespace

Waste::Waste(const ProblemData& data, const LineClass& line_class, int units_a_slot) {
  Link link = data.network.links[line_class.link];
  link.max_fibres.reset();
  const StandingLink& standing = data.standing.links[line_class.link];
  const Packing fibres = Packing::of_fibres(link, line_class.huts, data.equipment);
  const double once = standing.is_lit() ? 0 : price_when_lit(link, line_class.huts, data.equipment);
  unit_price_ = slot_price(link, line_class.huts, data.equipment) / units_a_slot;
  by_remainder_.assign(fibres.period() * units_a_slot, infinite);
  const int repeating = (standing.free_slots + fibres.repeats_from() + fibres.period()) * units_a_slot;
  for (int units = 1; units <= repeating; ++units) {
    const int slots = std::max(0, (units - 1) / units_a_slot + 1 - standing.free_slots);
    double& least = by_remainder_[units % by_remainder_.size()];
    least = std::min(least, once + fibres.cost(slots) - units * unit_price_);
  }
  least_ = std::ranges::min(by_remainder_);
}

double charge_for_room(std::span<Offer> offers, double most_units) {
  constexpr int halvings = 14;
  if (units_that_pay(offers, 0) <= most_units) return 0;
  double too_low = 0;
  double charge = 0;
  for (const Offer& offer : offers) charge = std::max(charge, offer.toll / std::max(1, offer.units));
  for (int halving = 0; halving < halvings; ++halving) {
    const double middle = (too_low + charge) / 2;
    (units_that_pay(offers, middle) > most_units ? too_low : charge) = middle;
  }
  for (Offer& offer : offers) offer.toll -= charge * offer.units;
  return charge * most_units;
}

double Knapsack::solve(const Waste& waste, std::span<const Offer> offers, std::vector<int>& taken) {
  const double* const wastes = waste.by_remainder().data();
  const auto period = static_cast<int>(waste.by_remainder().size());
  Offer start;
  std::vector<Options> paths = options_of(offers, start);
  table_.resize(std::max(table_.size(), (paths.size() + 1) * period));
  work_ += 20 + 2 * std::ssize(offers);
  double* after = table_.data();
  std::fill_n(after, period, infinite);
  after[start.units % period] = 0;
  double best = wastes[start.units % period];
  auto untried = paths.end();
  std::ranges::make_heap(paths, std::greater(), &Options::least_loss);
  while (untried != paths.begin() && paths.front().least_loss + waste.least() < best) {
    std::ranges::pop_heap(paths.begin(), untried--, std::greater(), &Options::least_loss);
    const double* const before = std::exchange(after, after + period);
    std::copy_n(before, period, after);
    for_each_change(offers, *untried, period, [&](int, int shift, double loss) {
      if (loss + waste.least() >= best) return;
      lower_to(after, before + period - shift, loss, shift);
      lower_to(after + shift, before, loss, period - shift);
      work_ += period / cells_a_unit_of_work;
    });
#pragma omp simd reduction(min : best)
    for (int at = 0; at < period; ++at) best = after[at] + wastes[at] < best ? after[at] + wastes[at] : best;
    work_ += period / cells_a_unit_of_work;
  }
  int best_remainder = 0;
  while (after[best_remainder] + wastes[best_remainder] != best) ++best_remainder;
  for (; untried != paths.end(); ++untried, after -= period) {
    const double* const before = after - period;
    const int remainder = best_remainder;
    if (after[remainder] == before[remainder]) continue;
    for_each_change(offers, Options(*untried), period, [&](int offer, int shift, double loss) {
      const int earlier = (remainder + period - shift) % period;
      if (before[earlier] + loss != after[remainder]) return;
      untried->taken = offer;
      best_remainder = earlier;
    });
  }
  taken.clear();
  for (const Options& options : paths) {
    if (options.taken != no_offer) taken.push_back(options.taken);
  }
  return best - start.toll;
}

}  // namespace lightplan::core
