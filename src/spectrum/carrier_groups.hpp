#pragma once

#include <optional>
#include <vector>

#include "model/design.hpp"
#include "resources/standing.hpp"

namespace lightplan::core {

/// The slots `first` to `end - 1`, from 0.
struct ChannelRange {
  int first = 0;
  int end = 0;
  [[nodiscard]] int width() const { return end - first; }
};

/// How far a demand is spared the amplifiers of further fibres, which could cost it its target.
enum class Isolation { none, keep_together, own_fibres };

/// A group's way over one link.
struct GroupLeg {
  LinkIndex link = 0;
  std::vector<HutIndex> regenerated_at;  ///< Rising.
};

/// Up to a fibre's worth of one path's carriers, from one conversion at a node to the next. They keep their
/// slots through regenerators at huts, so a slot of a fibre is one carrier's for a whole link.
struct CarrierGroup {
  DemandIndex demand = 0;
  int path = 0;
  int first_hop = 0;
  int carriers = 0;
  int carrier_slots = 1;
  Isolation isolation = Isolation::none;
  std::vector<GroupLeg> legs;
  std::vector<ChannelRange> ranges;  ///< Its slots. Each range is whole carriers.
  /// By range and leg: the standing fibre that it rides, or `new_fibre`. Empty where all ride new ones.
  std::vector<std::vector<int>> seats;

  static constexpr int new_fibre = -1;
  [[nodiscard]] int seat(std::size_t range, std::size_t leg) const {
    return seats.empty() ? new_fibre : seats[range][leg];
  }

  [[nodiscard]] int slots() const { return carriers * carrier_slots; }
  [[nodiscard]] bool has_own_fibres() const { return isolation == Isolation::own_fibres; }
};

/// The new fibres of a link that are left for the groups with none of their own. Sizes are in usable slots.
struct CommonFibres {
  std::vector<int> sizes;  ///< The cheapest that hold what the standing ones do not, largest first.
  std::optional<int> most;
  int amplified_huts = 0;
  const StandingLink* standing = nullptr;
};

struct Grouping {
  std::vector<CarrierGroup> groups;  ///< In the order of demands, paths and hops.
  std::vector<CommonFibres> links;
};

/// Splits every path of a plan with aggregate fibres. `isolation` is by demand. A group gets a fibre of its
/// own on each link where it fills one, or where its demand asks for that and `max_fibres` leaves room. It
/// then rides no more amplifiers than the aggregate count assumes.
[[nodiscard]] Grouping group_carriers(const Problem& problem, Architecture architecture,
                                      const std::vector<StandingLink>& standing, const Plan& plan,
                                      const std::vector<Isolation>& isolation);

}  // namespace lightplan::core
