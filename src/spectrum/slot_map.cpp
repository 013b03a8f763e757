#include "spectrum/slot_map.hpp"

#include <algorithm>
#include <limits>

#include "model/fill.hpp"
#include "optics/lightpaths.hpp"
#include "resources/modules.hpp"

namespace lightplan::core {
namespace {

constexpr float barred = std::numeric_limits<float>::infinity();

void add_row(float* sums, const float* row, int count) {
#pragma omp simd
  for (int at = 0; at < count; ++at) sums[at] += row[at];
}

}  // namespace

SlotMap::SlotMap(const Problem& problem, const Standing& standing, const Plan& plan,
                 const std::vector<LitLink>& lines)
    : slots_(fibre_slots(problem.equipment)), sums_(slots_) {
  constexpr int extra_fibres = 2;
  const Equipment& equipment = problem.equipment;
  Plan counted = plan;
  light_aggregate_fibres(problem, standing, counted);
  for (LineSites& sites : line_sites_of(plan)) {
    const std::size_t index = links_.size();
    const Link& given = problem.network.links[index];
    const StandingLink& stands = standing.links[index];
    const auto huts = static_cast<int>(lines[index].line.huts.size());
    LinkSlots& link = links_.emplace_back(
        LinkSlots{.cuts = std::move(sites.regenerating),
                  .counted = static_cast<int>(counted.links[index].fibres.size()),
                  .fibre_price = fibre_price(equipment.modules.back(), given, huts, equipment),
                  .price_when_lit = stands.is_lit() ? 0 : price_when_lit(given, huts, equipment),
                  .opening_price = opening_price(equipment.modules.back(), given.leased, equipment)});
    for (const StandingFibre& fibre : stands.fibres) {
      add_fibre(link, fibre, given.huts.size());
      link.fibres.back().users = 1;
    }
    StandingFibre blank{.is_free = std::vector<char>(slots_, 1)};
    for (const int channel : given.reserved_channels) {
      if (channel <= slots_) blank.is_free[channel - 1] = 0;
    }
    const auto wanted =
        static_cast<int>(std::max(counted.links[index].fibres.size(), plan.links[index].fibres.size()) -
                         stands.fibres.size()) +
        extra_fibres;
    for (int fibre = 0; fibre < std::min(wanted, given.max_fibres.value_or(wanted)); ++fibre)
      add_fibre(link, blank, given.huts.size());
  }
}

void SlotMap::add_fibre(LinkSlots& link, const StandingFibre& given, std::size_t huts) const {
  Fibre& fibre = link.fibres.emplace_back();
  for (std::size_t section = 0; section <= link.cuts.size(); ++section) {
    for (int slot = 0; slot < slots_; ++slot) fibre.worth.push_back(given.is_free[slot] != 0 ? 0 : barred);
  }
  fibre.worth_at_start = fibre.worth;
  fibre.owners.assign(fibre.worth.size(), nobody);
  fibre.regenerations.resize(huts);
  for (const HutIndex hut : given.opened_at) fibre.regenerations[hut] = 1;
  fibre.may_be_opened = given.may_be_opened;
  fibre.has_room = std::ranges::count(given.is_free, 1) > 0;
}

int SlotMap::section_from(LinkIndex link, HutIndex hut) const {
  const std::vector<HutIndex>& cuts = links_[link].cuts;
  const auto cut = std::ranges::find(cuts, hut);
  return cut == cuts.end() ? 0 : static_cast<int>(cut - cuts.begin()) + 1;
}

double SlotMap::price_of_fibre(LinkIndex index, int fibre) const {
  const LinkSlots& link = links_[index];
  if (!link.fibres[fibre].has_room) return infinite;
  if (fibre < link.counted || link.fibres[fibre].users > 0) return 0;
  if (fibre > link.counted && link.fibres[fibre - 1].users == 0) return infinite;
  return link.fibre_price + (link.counted == 0 && link.users == 0 ? link.price_when_lit : 0);
}

double SlotMap::price_of_opening(LinkIndex link, int index, HutIndex hut) const {
  const Fibre& fibre = links_[link].fibres[index];
  return fibre.regenerations[hut] > 0 ? 0 : fibre.may_be_opened ? links_[link].opening_price : infinite;
}

void SlotMap::price_slots(const LinkPart& part, int only_fibre, int width, double share, float* prices) {
  const int starts = slots_ - width + 1;
  float* const sums = sums_.data();
  const float most = allows_ejection_ ? barred : 0;
  std::fill_n(prices, slots_, barred);
  for (int index = 0; index < fibre_count(part.link); ++index) {
    const auto own = static_cast<float>(share * price_of_fibre(part.link, index));
    if (own == barred || (only_fibre != any_fibre && index != only_fibre)) continue;
    const Fibre& fibre = links_[part.link].fibres[index];
    std::fill_n(sums, starts, 0.0F);
    for (int section = part.first_section; section < part.end_section; ++section) {
      add_row(sums, &fibre.worth[section * slots_], starts);
      for (int slot = 1; slot < width; ++slot)
        add_row(sums, &fibre.worth_at_start[section * slots_ + slot], starts);
      work_ += 2 + (width + 3) * starts / 64;
    }
#pragma omp simd
    for (int first = 0; first < starts; ++first) {
      const float price = own + (sums[first] > most ? barred : sums[first]);
      prices[first] = price < prices[first] ? price : prices[first];
    }
  }
}

double SlotMap::price_of(const Seat& seat, double share) const {
  const Fibre& fibre = links_[seat.part.link].fibres[seat.fibre];
  double worth = 0;
  for_each_cell(seat, [&](int cell, bool is_first) {
    worth += is_first ? fibre.worth[cell] : fibre.worth_at_start[cell];
  });
  return worth > 0 && !allows_ejection_ ? infinite
                                        : worth + share * price_of_fibre(seat.part.link, seat.fibre);
}

void SlotMap::bar(const Seat& seat) {
  Fibre& fibre = links_[seat.part.link].fibres[seat.fibre];
  for_each_cell(seat, [&](int cell, bool) {
    for (float* worth : {&fibre.worth[cell], &fibre.worth_at_start[cell]})
      barred_.emplace_back(worth, std::exchange(*worth, barred));
  });
}

void SlotMap::lift_bars() {
  for (; !barred_.empty(); barred_.pop_back()) *barred_.back().first = barred_.back().second;
}

int SlotMap::owner_of(const Seat& seat) const {
  const Fibre& fibre = links_[seat.part.link].fibres[seat.fibre];
  int owner = nobody;
  for_each_cell(seat, [&](int cell, bool) { owner = std::max(owner, fibre.owners[cell]); });
  return owner;
}

void SlotMap::count_user(const Seat& seat, int change) {
  LinkSlots& link = links_[seat.part.link];
  const auto count = [&](int& users, double price) {
    if (users == 0 || users + change == 0) cost_ += change * price;
    users += change;
  };
  count(link.fibres[seat.fibre].users, link.fibre_price);
  count(link.users, link.price_when_lit);
}

void SlotMap::take(const Seat& seat, int owner) {
  Fibre& fibre = links_[seat.part.link].fibres[seat.fibre];
  for_each_cell(seat, [&](int cell, bool) { fibre.owners[cell] = owner; });
  set_worth(seat, barred);
  count_user(seat, 1);
}

void SlotMap::set_worth(const Seat& seat, float worth) {
  Fibre& fibre = links_[seat.part.link].fibres[seat.fibre];
  for_each_cell(seat, [&](int cell, bool is_first) {
    fibre.worth[cell] = worth;
    fibre.worth_at_start[cell] = is_first ? worth : 0;
  });
}

void SlotMap::release(const Seat& seat) {
  Fibre& fibre = links_[seat.part.link].fibres[seat.fibre];
  for_each_cell(seat, [&](int cell, bool) { fibre.owners[cell] = nobody; });
  set_worth(seat, 0);
  count_user(seat, -1);
}

void SlotMap::regenerate(LinkIndex link, int fibre, HutIndex hut, int change) {
  int& count = links_[link].fibres[fibre].regenerations[hut];
  if (count == 0 || count + change == 0) cost_ += change * links_[link].opening_price;
  count += change;
}

}  // namespace lightplan::core
