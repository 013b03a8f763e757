#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "optics/line.hpp"
#include "support/random.hpp"

namespace lightplan::core {

/// The spans that a family of a link's lines may have, each with its noise. A line is a walk in this graph
/// from the first point to the last.
class SpanGraph {
 public:
  using Fits = std::function<bool(int start, int end)>;
  /// Every span that fits has the same noise. A span within one that fits must fit.
  SpanGraph(const LinkProfile& profile, const Fits& fits, double span_noise);
  /// Each span has a noise of its own, and a lightpath gets `launch_noise` once on the link.
  SpanGraph(const LinkProfile& profile, const Fits& fits, const std::function<double(int, int)>& noise_of,
            double launch_noise);

  [[nodiscard]] bool bridges_every_gap() const;
  [[nodiscard]] bool has_spans_of(const SpanGraph& other) const { return furthest_ == other.furthest_; }
  [[nodiscard]] bool has_spans_of(const Line& line) const;
  /// About the steps that one call of `for_each_segment` takes.
  [[nodiscard]] std::int64_t segment_work() const;

  /// The fewest huts that include the points `anchors`, which rise. Each lies as far on as it can, or with
  /// `random` anywhere that keeps the count. This and the rest need every gap bridged.
  [[nodiscard]] std::vector<HutIndex> fewest_huts(const std::vector<int>& anchors = {},
                                                  Random* random = nullptr) const;
  /// The huts between two points, for each count that is quieter than all fewer. The fewest come first.
  [[nodiscard]] std::vector<std::vector<HutIndex>> quietest_huts(int start, int end) const;
  /// Huts that include the points `anchors`, and of which none could simply be left out for less noise.
  [[nodiscard]] std::vector<HutIndex> random_huts(const std::vector<int>& anchors, Random& random) const;

  /// Calls `visit(end, spans, impairment)` for each later point that a fresh signal from `start` can reach,
  /// with each count of spans that is quieter than all fewer.
  template <typename Visit>
  void for_each_segment(const LinkProfile& profile, int start, const Impairment& limit, Visit visit) const {
    if (!noises_.empty()) {
      const std::vector<Walk> later =
          start == 0 ? std::vector<Walk>() : unbeaten_walks(start, profile.last_point(), limit.noise);
      for (const Walk& walk : start == 0 ? first_walks_ : later) {
        const Impairment impairment = profile.impairment(start, walk.end, walk.noise);
        if (walk.spans > 0 && impairment.within(limit)) visit(walk.end, walk.spans, impairment);
      }
      return;
    }
    int spans = 1;
    for (int end = start + 1, reached = furthest_[start]; end <= profile.last_point(); ++end) {
      if (end > reached) {
        reached = furthest_[reached];
        ++spans;
      }
      const Impairment impairment = profile.impairment(start, end, spans * even_noise_);
      if (!impairment.within(limit)) return;
      visit(end, spans, impairment);
    }
  }

 private:
  struct Walk {
    int end = 0;
    int spans = 0;
    double noise = 0;
    int before = -1;  ///< The walk that this one extends.
  };

  /// By rising spans; the first is the empty walk. O(spans of a line x spans in the graph).
  [[nodiscard]] std::vector<Walk> unbeaten_walks(int start, int last, double most_noise) const;
  [[nodiscard]] int spans_between(int start, int end) const;

  std::vector<int> furthest_;
  double even_noise_ = 0;
  std::vector<std::vector<double>>
      noises_;  ///< By start and by the points skipped; none where noise is even.
  double launch_noise_ = 0;
  std::vector<Walk> first_walks_;  ///< From point 0, which every mode asks for.
};

}  // namespace lightplan::core
