#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "resources/usage.hpp"

namespace lightplan::core {

/// All that the paths of a design take: slots on links, slots regenerated at huts, OXCs and conversions. It
/// prices a change before it is made, keeps the cost up to date, and takes back all since the last `keep`.
/// What stands costs nothing here, and its room is the opening balance. What restoration paths share takes
/// a maximum over the failures, where the rest takes a sum.
class Ledger {
 public:
  /// `capacities` is in slots, by link. It and the first two must outlive the ledger.
  Ledger(const Problem& problem, const PriceList& prices, const std::vector<int>& capacities,
         std::vector<LitLink> links);

  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] const std::vector<LitLink>& links() const { return links_; }
  [[nodiscard]] int load(LinkIndex link) const { return counts_[link]; }
  /// Below 0 where the link is overloaded.
  [[nodiscard]] int room(LinkIndex link) const { return (*capacities_)[link] - load(link); }
  /// Below 0 where fibres that stand opened there have room.
  [[nodiscard]] int regenerated_at(LinkIndex link, HutIndex hut) const {
    return counts_[first_hut_[link] + hut];
  }

  /// What `slots` more would add to the link, or fewer take off; infinite where they do not fit.
  [[nodiscard]] double price_of_slots(LinkIndex link, int slots) const {
    if (slots > 0 && slots > room(link)) return infinite;
    return links_[link].cost(load(link) + slots) - links_[link].cost(load(link));
  }
  /// The same for the fibres opened at a hut.
  [[nodiscard]] double price_of_opening(LinkIndex link, HutIndex hut, int slots) const {
    const Packing& openings = prices_->openings(links_[link].leased);
    const int before = regenerated_at(link, hut);
    return openings.cost(std::max(0, before + slots)) - openings.cost(std::max(0, before));
  }

  /// What a restoration path's carriers would add to the pool of a regenerator or terminal.
  [[nodiscard]] double price_of_spare(const Spare& spare, const Carriers& carriers,
                                      const Claims& claims) const {
    return prices_->price_of(spare, carriers.mode) *
           pools_.growth(prices_->standing().pool_numbers.of(spare, carriers.mode), claims, carriers.count);
  }
  /// How many of the slots that a path with these claims needs are not held for others already.
  [[nodiscard]] int further_slots(LinkIndex link, int slots, const Claims& claims) const {
    return claims.empty() ? slots : pools_.growth(link, claims, slots);
  }
  /// Adds to `changes`, by link, what moving a restoration path would do to the loads. Either may be nothing.
  void count_move(const Route& from, int from_slots, const Claims& from_claims, const Route& to, int to_slots,
                  const Claims& to_claims, std::vector<int>& changes);

  /// Takes slots on each link of the route, or with fewer than none frees them. Returns whether they fit.
  bool add_slots(const Route& route, int slots, const Claims& claims = {});
  /// A path's terminals, regenerators and openings.
  void add_conversions(const Usage& usage) { book_conversions(usage, 1); }
  void remove_conversions(const Usage& usage) { book_conversions(usage, -1); }
  /// The paths on the link keep their slots, and their regenerators until they are placed again.
  void set_line(LinkIndex link, Line line);

  void keep();
  void undo();

 private:
  void change(int count, int by) {
    journal_.emplace_back(count, by);
    counts_[count] += by;
  }
  void book_conversions(const Usage& usage, int sign);
  void book_oxc(int oxc, int users);

  const PriceList* prices_;
  const std::vector<int>* capacities_;
  double oxc_price_;
  std::vector<LitLink> links_;
  /// In one row: each link's slots, each hut's, and the users of each node's OXC and hand-over OXC.
  std::vector<int> counts_;
  std::vector<int> first_hut_;
  int first_oxc_ = 0;
  SharedPools pools_;
  double cost_ = 0;

  double kept_cost_ = 0;
  std::vector<std::pair<int, int>> journal_;
  std::vector<std::pair<LinkIndex, LitLink>> kept_links_;
};

}  // namespace lightplan::core
