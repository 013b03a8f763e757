#pragma once

#include <algorithm>
#include <map>
#include <mutex>
#include <optional>
#include <tuple>
#include <vector>

#include "model/problem.hpp"
#include "model/settings.hpp"
#include "optics/reach_rule.hpp"
#include "resources/modules.hpp"
#include "resources/standing.hpp"

namespace lightplan::core {

/// A link with its line design, and what that costs to light.
struct LitLink {
  /// From one site that can regenerate to the next.
  struct Stretch {
    Impairment impairment;
    HutIndex hut = -1;  ///< At its end, as seen from the link's `from` node; none for the last.
  };

  /// Fibres, hut space and the lease.
  [[nodiscard]] double cost(int slots) const {
    return slots == 0 ? 0 : fixed_cost + fibres->cost(std::max(0, slots + spare_slots));
  }

  NodeIndex from = 0;
  NodeIndex to = 0;
  bool leased = false;
  double price_factor = 1;
  double fibre_hazard = 0;
  double cuts_per_hour = 0;
  double fixed_cost = 0;
  const Packing* fibres = nullptr;
  int spare_slots = 0;  ///< Paid for beyond the load; below 0 where standing fibres have room.
  ModeSet modes = 0;    ///< That can cross the line.
  std::vector<Stretch> stretches;
  Line line;
};

/// What the planners pay for fibres. It is safe from several threads; its arguments must outlive it.
class PriceList {
 public:
  PriceList(const Problem& problem, const Settings& settings, const ReachRule& rule,
            const Standing& standing);

  [[nodiscard]] const Standing& standing() const { return standing_; }
  [[nodiscard]] LitLink lit_link(LinkIndex link, Line line) const;
  [[nodiscard]] double price_of(const Spare& spare, ModeIndex mode) const {
    const Mode& of = rule_.modes()[mode];
    return (spare.is_terminal ? of.terminal_price : of.regenerator_price) *
           problem_.equipment.price_factor(spare.leased);
  }
  /// The fibres opened at one hut. With a channel plan a fibre is opened at its own size, and that is taken
  /// to be the largest.
  [[nodiscard]] const Packing& openings(bool leased) const { return openings_[leased ? 1 : 0]; }

 private:
  /// All that a link's fibres depend on: huts, ownership, the price of its glass, its limit and its reserved
  /// channels.
  using FibreTerms = std::tuple<int, bool, double, std::optional<int>, std::vector<int>>;

  const Problem& problem_;
  const ReachRule& rule_;
  const Standing& standing_;
  /// The slots of a link that the search pays for and leaves free. Carriers of several widths that keep their
  /// slots from link to link cannot fill fibres to the brim, and the channel plan would have to light more.
  int spare_slots_ = 0;
  std::vector<Packing> openings_;
  mutable std::mutex fibres_mutex_;
  mutable std::map<FibreTerms, Packing> fibres_;
};

}  // namespace lightplan::core
