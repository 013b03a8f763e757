#include "spectrum/fibres.hpp"

#include <algorithm>
#include <compare>
#include <map>
#include <optional>
#include <queue>
#include <tuple>
#include <utility>

namespace lightplan::core {
namespace {

/// One range of a request.
struct Wanted {
  const FibreRequest* request = nullptr;
  int range = 0;

  [[nodiscard]] const ChannelRange& slots() const { return request->group->ranges[range]; }
  [[nodiscard]] const std::vector<HutIndex>& huts() const { return request->leg->regenerated_at; }
};

/// What is bad about a gap of a fibre, the gravest first.
struct GapFaults {
  int needless_openings = 0;  ///< At huts that have as many open fibres as their slots need.
  int slots_left_over = 0;
  int openings = 0;
  bool is_new_to_group = false;
  int others_openings = 0;  ///< Whose equipment the group would depend on for nothing.
  int room_below = 0;
  int room_above = 0;
  auto operator<=>(const GapFaults&) const = default;
};

class FibreFilling {
 public:
  FibreFilling(const std::vector<int>& sizes, const std::vector<Wanted>& all) {
    for (const int size : sizes) fibres_.push_back({{{0, size}}});
    for (const Wanted& wanted : all) {
      for (const HutIndex index : wanted.huts()) {
        HutUse& hut = huts_[index];
        hut.uses.resize(sizes.front());
        for (int slot = wanted.slots().first; slot < wanted.slots().end; ++slot)
          hut.openings_left = std::max(hut.openings_left, ++hut.uses[slot]);
      }
    }
  }

  /// Seats the range from its top down, in as few pieces as the best fibres allow. Returns false where no
  /// one fibre has a whole carrier free, which cannot happen to carriers of one slot.
  bool seat(const Wanted& wanted) {
    const int carrier_slots = wanted.request->group->carrier_slots;
    for (ChannelRange range = wanted.slots(); range.width() > 0;) {
      const std::optional<std::pair<int, int>> best = best_gap(wanted, range);
      if (!best) return false;
      Fibre& fibre = fibres_[best->first];
      const ChannelRange free = fibre.gaps[best->second];
      const int carriers = (range.end - std::max(range.first, free.first)) / carrier_slots;
      const ChannelRange taken{range.end - carriers * carrier_slots, range.end};
      fibre.gaps.erase(fibre.gaps.begin() + best->second);
      if (free.first < taken.first) fibre.gaps.push_back({free.first, taken.first});
      if (taken.end < free.end) fibre.gaps.push_back({taken.end, free.end});
      for (const HutIndex hut : wanted.huts()) {
        if (fibre.is_opened_at(hut)) continue;
        fibre.opened_at.push_back(hut);
        --huts_[hut].openings_left;
      }
      wanted.request->pieces->push_back({wanted.range, taken, best->first});
      range.end = taken.first;
    }
    return true;
  }

 private:
  struct Fibre {
    std::vector<ChannelRange> gaps;
    std::vector<HutIndex> opened_at;
    [[nodiscard]] bool is_opened_at(HutIndex hut) const { return std::ranges::count(opened_at, hut) > 0; }
  };
  struct HutUse {
    std::vector<int> uses;  ///< By slot.
    int openings_left = 0;  ///< Of the fewest that its slots allow.
  };

  /// A fibre, and its gap that holds the range's top carrier.
  [[nodiscard]] std::optional<std::pair<int, int>> best_gap(const Wanted& wanted,
                                                            const ChannelRange& range) const {
    std::optional<std::pair<int, int>> best;
    GapFaults least;
    for (int index = 0; index < std::ssize(fibres_); ++index) {
      const Fibre& fibre = fibres_[index];
      const auto gap = std::ranges::find_if(fibre.gaps, [&](const ChannelRange& free) {
        return free.first <= range.end - wanted.request->group->carrier_slots && range.end <= free.end;
      });
      if (gap == fibre.gaps.end()) continue;
      GapFaults faults{
          .slots_left_over = std::max(0, gap->first - range.first),
          .is_new_to_group = std::ranges::count(*wanted.request->pieces, index, &Piece::fibre) == 0,
          .room_below = range.end - gap->first,
          .room_above = gap->end - range.end};
      for (const HutIndex hut : wanted.huts()) {
        if (fibre.is_opened_at(hut)) continue;
        ++faults.openings;
        faults.needless_openings += huts_.at(hut).openings_left <= 0 ? 1 : 0;
      }
      faults.others_openings =
          static_cast<int>(fibre.opened_at.size() - wanted.huts().size()) + faults.openings;
      if (!best || faults < least) {
        best = {index, static_cast<int>(gap - fibre.gaps.begin())};
        least = faults;
      }
    }
    return best;
  }

  std::vector<Fibre> fibres_;
  std::map<HutIndex, HutUse> huts_;
};

bool seat_with_care(const std::vector<int>& sizes, std::vector<Wanted> all, const Control& control) {
  // In ranges times fibres: about a second, and what is still done after a stop.
  const double most_work = control.should_stop() ? 1e6 : 1e8;
  if (static_cast<double>(all.size()) * static_cast<double>(sizes.size()) > most_work) return false;
  // Groups regenerated at the same huts go together, those with the most huts first. Among them a sweep from
  // the top down splits no range.
  std::ranges::stable_sort(all, std::greater(), [](const Wanted& one) {
    return std::tuple<std::size_t, const std::vector<HutIndex>&, Isolation, int>(
        one.huts().size(), one.huts(), one.request->group->isolation, one.slots().end);
  });
  FibreFilling filling(sizes, all);
  return std::ranges::all_of(all, [&](const Wanted& wanted) { return filling.seat(wanted); });
}

/// Colours the interval graph from the top slot down, so a fibre is always free.
void seat_in_one_sweep(const std::vector<int>& sizes, std::vector<Wanted> all) {
  std::ranges::stable_sort(all, std::greater(), [](const Wanted& one) { return one.slots().end; });
  std::priority_queue<std::pair<int, int>> free_below;
  for (int fibre = 0; fibre < std::ssize(sizes); ++fibre) free_below.emplace(sizes[fibre], -fibre);
  for (const Wanted& wanted : all) {
    const int fibre = -free_below.top().second;
    free_below.pop();
    free_below.emplace(wanted.slots().first, -fibre);
    wanted.request->pieces->push_back({wanted.range, wanted.slots(), fibre});
  }
}

}  // namespace

void choose_fibres(int standing_fibres, const std::vector<int>& sizes,
                   const std::vector<FibreRequest>& requests, const Control& control) {
  std::vector<Wanted> all;
  for (const FibreRequest& request : requests) {
    for (int range = 0; range < std::ssize(request.group->ranges); ++range) {
      if (request.seat(range) == CarrierGroup::new_fibre) all.push_back({&request, range});
    }
  }
  if (!seat_with_care(sizes, all, control)) {
    for (const FibreRequest& request : requests) request.pieces->clear();
    seat_in_one_sweep(sizes, all);
  }
  for (const FibreRequest& request : requests) {
    for (Piece& piece : *request.pieces) piece.fibre += standing_fibres;
    for (int range = 0; range < std::ssize(request.group->ranges); ++range) {
      if (request.seat(range) != CarrierGroup::new_fibre)
        request.pieces->push_back({range, request.group->ranges[range], request.seat(range)});
    }
    std::ranges::sort(*request.pieces, {},
                      [](const Piece& piece) { return std::pair(piece.range, piece.slots.first); });
  }
}

}  // namespace lightplan::core
