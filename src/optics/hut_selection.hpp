#pragma once

#include <optional>
#include <vector>

#include "optics/line.hpp"
#include "support/random.hpp"

namespace lightplan::core {

/// How far one span of a link budget reaches from each point of a link.
class SpanReach {
 public:
  SpanReach(const LinkProfile& profile, const LinkBudget& budget);

  /// One for each budget that can bridge every hut gap and reaches further than the budget before it.
  [[nodiscard]] static std::vector<SpanReach> all_of(const LinkProfile& profile, const Equipment& equipment);

  [[nodiscard]] double span_noise() const { return span_noise_; }
  [[nodiscard]] bool bridges_every_gap() const;

  /// The fewest huts that keep every span within the budget and include the points `anchors`, which rise.
  /// Each lies as far on as it can, or with `random` anywhere that keeps the count.
  [[nodiscard]] std::vector<HutIndex> fewest_huts(const std::vector<int>& anchors = {},
                                                  Random* random = nullptr) const;

  /// Calls `visit(end, spans, impairment)` for each later point that a fresh signal from `start` can reach,
  /// with the fewest spans that take it there.
  template <typename Visit>
  void for_each_segment(const LinkProfile& profile, int start, const Impairment& limit, Visit visit) const {
    int spans = 1;
    for (int end = start + 1, reached = furthest_[start]; end <= profile.last_point(); ++end) {
      if (end > reached) {
        reached = furthest_[reached];
        ++spans;
      }
      const Impairment impairment{spans * span_noise_, profile.pmd_ps2[end] - profile.pmd_ps2[start]};
      if (!impairment.within(limit)) return;
      visit(end, spans, impairment);
    }
  }

 private:
  [[nodiscard]] int spans_between(int start, int end) const;

  std::vector<int> furthest_;
  double span_noise_ = 0;
};

/// What a line design is judged by: the price of an amplified hut, and of a regeneration at one.
struct LinePrices {
  double amplifier = 0;
  double regeneration = 0;
};

/// For one full fibre of the largest size.
[[nodiscard]] LinePrices full_fibre_prices(const Equipment& equipment);

/// The huts of a line at which light from the `from` node is regenerated, each as late as it can be.
/// The line must carry light.
[[nodiscard]] std::vector<HutIndex> latest_regenerations(const Line& line, const LinkProfile& profile,
                                                         const Equipment& equipment);

/// The cheapest huts within one budget for a link on its own, or nothing where light cannot cross.
/// O(huts x huts within reach).
[[nodiscard]] std::optional<std::vector<HutIndex>> cheapest_huts(const LinkProfile& profile,
                                                                 const SpanReach& reach,
                                                                 const LinePrices& prices,
                                                                 const Equipment& equipment);

/// The report's choice: greedy huts for each budget, and the budget that is cheapest for one full fibre.
/// Where no greedy line carries light, the cheapest line that does. Nothing where none does.
[[nodiscard]] std::optional<Line> best_budget_line(const LinkProfile& profile, const Equipment& equipment);

}  // namespace lightplan::core
