#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "resources/price_list.hpp"
#include "resources/standing.hpp"

namespace lightplan::core {

/// Some sections of a link. Its sections lie between the huts at which light may change channel.
struct LinkPart {
  LinkIndex link = 0;
  int first_section = 0;
  int end_section = 0;
};

/// One carrier's seat on part of a link.
struct Seat {
  LinkPart part;
  int fibre = 0;
  int first_slot = 0;
  int slots = 1;
};

/// Who has each slot of each fibre, and what it would cost to eject them. What stands cannot be ejected.
class SlotMap {
 public:
  static constexpr int nobody = -1;
  static constexpr int any_fibre = -1;

  /// Each link has the fibres of the plan's aggregate count to fill. It has the plan's others at their price,
  /// and a few more if its limit allows. Light may change channel at the huts where the plan regenerates.
  SlotMap(const Problem& problem, const Standing& standing, const Plan& plan,
          const std::vector<LitLink>& lines);

  [[nodiscard]] int slots() const { return slots_; }
  [[nodiscard]] LinkPart whole(LinkIndex link) const {
    return {link, 0, static_cast<int>(links_[link].cuts.size()) + 1};
  }
  /// The section that starts at the hut, or 0 where none does.
  [[nodiscard]] int section_from(LinkIndex link, HutIndex hut) const;
  [[nodiscard]] int fibre_count(LinkIndex link) const { return static_cast<int>(links_[link].fibres.size()); }
  /// Of the new fibres in use and their openings, at the largest size.
  [[nodiscard]] double cost() const { return cost_; }
  /// Whether it is beyond the counted fibres.
  [[nodiscard]] bool is_extra(LinkIndex link, int fibre) const { return fibre >= links_[link].counted; }
  [[nodiscard]] bool is_in_use(LinkIndex link, int fibre) const {
    return links_[link].fibres[fibre].users > 0;
  }
  [[nodiscard]] std::int64_t work() const { return work_; }

  /// What light pays for the fibre itself; infinite where it is not on offer.
  [[nodiscard]] double price_of_fibre(LinkIndex link, int fibre) const;
  /// The same for a regeneration at a hut.
  [[nodiscard]] double price_of_opening(LinkIndex link, int fibre, HutIndex hut) const;
  /// By first slot: the worth of all that `width` slots would eject, with `share` of the fibre's price. With
  /// `any_fibre`, the least of all fibres. It is infinite where they cannot be had.
  void price_slots(const LinkPart& part, int fibre, int width, double share, float* prices);
  /// The same for one seat.
  [[nodiscard]] double price_of(const Seat& seat, double share) const;
  /// Whether a slot that is taken can be had at all.
  void allow_ejection(bool allowed) { allows_ejection_ = allowed; }

  /// Puts a seat out of reach until the bars are lifted. Nothing else may change meanwhile.
  void bar(const Seat& seat);
  void lift_bars();

  /// One of those who have any of its slots.
  [[nodiscard]] int owner_of(const Seat& seat) const;
  /// The seat must be free. It is then barred until it has a worth, which must be above 0.
  void take(const Seat& seat, int owner);
  void set_worth(const Seat& seat, float worth);
  void release(const Seat& seat);
  /// Counts one regeneration more or fewer.
  void regenerate(LinkIndex link, int fibre, HutIndex hut, int change);

 private:
  /// Its first three vectors are by section and slot.
  struct Fibre {
    std::vector<int> owners;
    std::vector<float> worth;
    std::vector<float> worth_at_start;  ///< Only where a carrier starts, so that a sum counts each once.
    std::vector<int> regenerations;     ///< By hut.
    bool may_be_opened = true;
    bool has_room = true;
    int users = 0;
  };
  struct LinkSlots {
    std::vector<HutIndex> cuts;
    std::vector<Fibre> fibres;  ///< The standing ones first.
    int counted = 0;
    int users = 0;
    double fibre_price = 0;
    double price_when_lit = 0;
    double opening_price = 0;
  };

  void add_fibre(LinkSlots& link, const StandingFibre& given, std::size_t huts) const;
  void count_user(const Seat& seat, int change);
  template <typename Visit>
  void for_each_cell(const Seat& seat, Visit visit) const {
    for (int section = seat.part.first_section; section < seat.part.end_section; ++section) {
      for (int slot = 0; slot < seat.slots; ++slot)
        visit(section * slots_ + seat.first_slot + slot, slot == 0);
    }
  }

  int slots_;
  std::vector<LinkSlots> links_;
  bool allows_ejection_ = true;
  double cost_ = 0;
  std::vector<std::pair<float*, float>> barred_;  ///< Each with its value before.
  std::vector<float> sums_;
  std::int64_t work_ = 0;
};

}  // namespace lightplan::core
