#include "resources/ledger.hpp"

#include <algorithm>
#include <functional>

namespace lightplan::core {

Ledger::Ledger(const Problem& problem, const PriceList& prices, const std::vector<int>& capacities,
               std::vector<LitLink> links)
    : prices_(&prices),
      capacities_(&capacities),
      oxc_price_(problem.equipment.oxc_price),
      links_(std::move(links)),
      first_oxc_(static_cast<int>(links_.size())),
      pools_(prices.standing().pools) {
  for (const Link& link : problem.network.links) {
    first_hut_.push_back(first_oxc_);
    first_oxc_ += static_cast<int>(link.huts.size());
  }
  counts_.resize(first_oxc_ + 2 * problem.network.nodes.size());
  const Standing& standing = prices.standing();
  for (std::size_t link = 0; link < links_.size(); ++link)
    std::ranges::transform(standing.links[link].opened_slots, counts_.begin() + first_hut_[link],
                           std::negate());
  std::ranges::copy(standing.has_oxc, counts_.begin() + first_oxc_);
}

void Ledger::count_move(const Route& from, int from_slots, const Claims& from_claims, const Route& to,
                        int to_slots, const Claims& to_claims, std::vector<int>& changes) {
  const std::size_t mark = pools_.mark();
  for (const LinkIndex link : from) changes[link] += pools_.add(link, from_claims, -from_slots);
  for (const LinkIndex link : to) changes[link] += pools_.growth(link, to_claims, to_slots);
  pools_.undo(mark);
}

bool Ledger::add_slots(const Route& route, int slots, const Claims& claims) {
  if (slots == 0) return true;
  bool fits = true;
  for (const LinkIndex link : route) {
    const LitLink& lit = links_[link];
    const int before = load(link);
    const int added = claims.empty() ? slots : pools_.add(link, claims, slots);
    if (added == 0) continue;
    change(link, added);
    cost_ += lit.cost(load(link)) - lit.cost(before);
    fits = fits && (slots < 0 || room(link) >= 0);
    if (before != 0 && load(link) != 0) continue;
    for (const NodeIndex end : {lit.from, lit.to}) book_oxc(2 * end, before == 0 ? 1 : -1);
  }
  return fits;
}

void Ledger::book_conversions(const Usage& usage, int sign) {
  const int slots = sign * usage.carriers.slots;
  const PoolNumbers& numbers = prices_->standing().pool_numbers;
  if (!usage.restores()) cost_ += sign * usage.cost;
  for (const Spare& spare : usage.spares) {
    cost_ += prices_->price_of(spare, usage.carriers.mode) *
             pools_.add(numbers.of(spare, usage.carriers.mode), usage.claims, sign * usage.carriers.count);
  }
  for (const Site& site : usage.regenerators) {
    if (site.is_node()) continue;
    const int added = usage.restores() ? pools_.add(numbers.of_openings(site), usage.claims, slots) : slots;
    cost_ += price_of_opening(site.link, site.hut, added);
    change(first_hut_[site.link] + site.hut, added);
  }
  for (const NodeIndex node : usage.handovers) book_oxc(2 * node + 1, sign);
}

void Ledger::book_oxc(int oxc, int users) {
  const bool was_used = counts_[first_oxc_ + oxc] > 0;
  change(first_oxc_ + oxc, users);
  if (was_used != (counts_[first_oxc_ + oxc] > 0)) cost_ += users * oxc_price_;
}

void Ledger::set_line(LinkIndex link, Line line) {
  cost_ -= links_[link].cost(load(link));
  kept_links_.emplace_back(link, std::exchange(links_[link], prices_->lit_link(link, std::move(line))));
  cost_ += links_[link].cost(load(link));
}

void Ledger::keep() {
  journal_.clear();
  pools_.keep();
  kept_links_.clear();
  kept_cost_ = cost_;
}

void Ledger::undo() {
  for (const auto& [count, by] : journal_) counts_[count] -= by;
  journal_.clear();
  pools_.undo();
  for (; !kept_links_.empty(); kept_links_.pop_back())
    links_[kept_links_.back().first] = std::move(kept_links_.back().second);
  cost_ = kept_cost_;
}

}  // namespace lightplan::core
