#pragma once

#include <bitset>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "resources/standing.hpp"
#include "spectrum/carrier_groups.hpp"

namespace lightplan::core {

/// The free slots of every lit fibre, for seating one path's carriers at a time. A copy is cheap, and is the
/// way to try something: it holds only the links that have changed.
class FreeSpectrum {
 public:
  /// A restoration path's demand, counted among the standing ones and then the new.
  struct Holder {
    DemandIndex demand = 0;
    std::function<bool(DemandIndex)> may_share_with;
  };

  /// `lines` has each link's amplified huts. The arguments must outlive it and its copies.
  FreeSpectrum(const Problem& problem, const Standing& standing, const std::vector<LinkPlan>& lines);

  /// Of the fibres that were lit or opened here.
  [[nodiscard]] double cost() const { return cost_; }
  void light(LinkIndex link, int size);

  /// Puts each carrier on the lowest slots that all legs have free, and where there are none lights the
  /// fibres that cost least. Returns their blocks, or nothing where a link's limit or its reserved channels
  /// are in the way. A `holder` takes the slots that most legs hold for others already.
  [[nodiscard]] std::optional<std::vector<Block>> seat(const std::vector<GroupLeg>& legs, int carriers,
                                                       int carrier_slots, const Holder* holder = nullptr);

  /// Makes the changes so far part of what later copies share. Earlier copies are then of no use.
  void settle();
  /// The standing ones and then the new, but for any last ones that carry nothing.
  [[nodiscard]] std::vector<int> fibres_of(LinkIndex link) const;
  /// Those that hold any of the slots that the last holder, `demand`, holds on the link. One may come more
  /// than once.
  [[nodiscard]] std::vector<DemandIndex> sharers_of(DemandIndex demand, LinkIndex link) const;
  /// The slots that were free, and were given away here.
  [[nodiscard]] int taken_slots(LinkIndex link) const { return of(link).taken_slots; }
  [[nodiscard]] std::size_t fibres_lit() const { return fibres_lit_; }

 private:
  using Slots = std::bitset<most_channels>;
  struct Fibre {
    int index = 0;
    int size = 0;
    Slots free;
    std::vector<HutIndex> opened_at;
    bool may_be_opened = true;
    std::vector<std::pair<DemandIndex, Slots>> holds;
    Slots sharable;  ///< While a holder is seated: the held slots that it may hold too.

    void hold(DemandIndex demand, const Slots& slots);
  };
  struct LinkFibres {
    std::vector<Fibre> with_room;
    std::vector<int> new_sizes;
    int new_in_use = 0;
    int taken_slots = 0;
  };

  [[nodiscard]] const LinkFibres& of(LinkIndex link) const;
  [[nodiscard]] LinkFibres& changing(LinkIndex link);
  [[nodiscard]] Slots blank(LinkIndex link, int size) const;
  [[nodiscard]] Slots starts_on(const GroupLeg& leg, int carrier_slots) const;
  [[nodiscard]] double price_of_fibre(LinkIndex link, int size) const;
  [[nodiscard]] bool is_at_limit(LinkIndex link) const;
  /// The size to light for `slots` more, such that it has the slots below `end`.
  [[nodiscard]] int size_for(LinkIndex link, int slots, int end) const;
  bool light_for(const std::vector<GroupLeg>& legs, int carriers, int carrier_slots);
  int take(const GroupLeg& leg, int first, const Slots& slots, int last_fibre, const Holder* holder);
  void offer_held_slots(const std::vector<GroupLeg>& legs, const Holder* holder);
  /// Of the `common` first slots, the one at which the fewest free slots are taken.
  [[nodiscard]] int most_shared(const std::vector<GroupLeg>& legs, const Slots& common, int carrier_slots,
                                int favoured) const;

  const Problem* problem_;
  const Standing* standing_;
  const std::vector<LinkPlan>* lines_;
  std::shared_ptr<std::vector<LinkFibres>> settled_;
  std::map<LinkIndex, LinkFibres> changed_;
  double cost_ = 0;
  std::size_t fibres_lit_ = 0;
};

}  // namespace lightplan::core
