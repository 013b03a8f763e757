#include "spectrum/fibres.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace lightplan::core {
namespace {

class FibreFilling {
 public:
  FibreFilling(const std::vector<int>& sizes, const std::vector<FibreRequest>& requests) {
    for (const int size : sizes) fibres_.push_back({{{0, size}}});
    for (const FibreRequest& request : requests) {
      for (const HutIndex hut : request.leg->regenerated_at) {
        std::vector<int>& uses = huts_[hut].uses;
        uses.resize(sizes.front());
        for (const ChannelRange& range : request.group->ranges) {
          for (int channel = range.first; channel < range.end; ++channel) {
            huts_[hut].openings_left = std::max(huts_[hut].openings_left, ++uses[channel]);
          }
        }
      }
    }
  }

  /// Seats the range from its top channel down, in as few pieces as the best fibres allow.
  void seat(const FibreRequest& request, ChannelRange range) {
    while (range.width() > 0) {
      const auto [fibre, gap] = best_gap(request, range);
      std::vector<ChannelRange>& gaps = fibres_[fibre].gaps;
      const ChannelRange free = gaps[gap];
      const ChannelRange taken{std::max(range.first, free.first), range.end};
      gaps.erase(gaps.begin() + gap);
      if (free.first < taken.first) gaps.push_back({free.first, taken.first});
      if (taken.end < free.end) gaps.push_back({taken.end, free.end});
      for (const HutIndex hut : request.leg->regenerated_at) {
        if (fibres_[fibre].is_opened_at(hut)) continue;
        fibres_[fibre].opened_at.push_back(hut);
        --huts_[hut].openings_left;
      }
      request.pieces->push_back({taken, fibre});
      range.end = taken.first;
    }
  }

 private:
  struct Fibre {
    std::vector<ChannelRange> gaps;
    std::vector<HutIndex> opened_at;

    [[nodiscard]] bool is_opened_at(HutIndex hut) const { return std::ranges::count(opened_at, hut) > 0; }
  };
  struct HutUse {
    std::vector<int> uses;  ///< By channel.
    int openings_left = 0;  ///< Of the fewest that its channels allow.
  };

  [[nodiscard]] std::pair<int, int> best_gap(const FibreRequest& request, const ChannelRange& range) const {
    std::pair<int, int> best{-1, -1};
    std::tuple<int, int, int, bool, int, int, int> best_rank;
    for (int index = 0; index < std::ssize(fibres_); ++index) {
      const Fibre& fibre = fibres_[index];
      const auto gap = std::ranges::find_if(fibre.gaps, [&](const ChannelRange& free) {
        return free.first < range.end && range.end <= free.end;
      });
      if (gap == fibre.gaps.end()) continue;
      int openings = 0;
      int extra_openings = 0;
      for (const HutIndex hut : request.leg->regenerated_at) {
        if (fibre.is_opened_at(hut)) continue;
        ++openings;
        extra_openings += huts_.at(hut).openings_left <= 0 ? 1 : 0;
      }
      const int foreign =
          static_cast<int>(fibre.opened_at.size() - request.leg->regenerated_at.size()) + openings;
      const bool is_new = std::ranges::count(*request.pieces, index, &Piece::fibre) == 0;
      const int left_over = std::max(0, gap->first - range.first);
      const std::tuple rank(extra_openings, left_over, openings, is_new, foreign, -gap->first, gap->end);
      if (best.first < 0 || rank < best_rank) {
        best = {index, static_cast<int>(gap - fibre.gaps.begin())};
        best_rank = rank;
      }
    }
    return best;
  }

  std::vector<Fibre> fibres_;
  std::map<HutIndex, HutUse> huts_;
};

}  // namespace

void choose_fibres(const std::vector<int>& sizes, const std::vector<FibreRequest>& requests) {
  FibreFilling filling(sizes, requests);
  std::vector<std::pair<const FibreRequest*, ChannelRange>> queue;
  for (const FibreRequest& request : requests) {
    for (const ChannelRange& range : request.group->ranges) queue.emplace_back(&request, range);
  }
  // Groups regenerated at the same huts go together, those with the most huts first. Within a group a sweep
  // from the top channel down splits no range, as in the colouring of an interval graph.
  std::ranges::stable_sort(queue, std::greater(), [](const auto& entry) {
    const std::vector<HutIndex>& huts = entry.first->leg->regenerated_at;
    return std::tuple<std::size_t, const std::vector<HutIndex>&, bool, int>(
        huts.size(), huts, entry.first->group->keep_together, entry.second.end);
  });
  for (const auto& [request, range] : queue) filling.seat(*request, range);
  for (const FibreRequest& request : requests) {
    std::ranges::sort(*request.pieces, {}, [](const Piece& piece) { return piece.range.first; });
  }
}

}  // namespace lightplan::core
