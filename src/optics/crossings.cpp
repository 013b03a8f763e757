#include "optics/crossings.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace lightplan::core {
namespace {

bool beats(const Crossing& one, const Crossing& other, const CrossingTerms& terms) {
  if (!one.head.within(other.head) || (terms.counts_huts && one.huts > other.huts)) return false;
  if (one.cost + terms.refresh_price <= other.cost) return true;
  return one.cost <= other.cost && one.regenerates == other.regenerates && one.tail.within(other.tail);
}

void keep_unbeaten(std::vector<Crossing>& crossings, const CrossingTerms& terms) {
  std::ranges::sort(crossings, {}, [](const Crossing& one) {
    return std::tie(one.cost, one.head, one.tail, one.regenerates, one.huts);
  });
  auto kept = crossings.begin();
  for (const Crossing& crossing : crossings) {
    const auto beats_it = [&](const Crossing& other) { return beats(other, crossing, terms); };
    if (std::none_of(crossings.begin(), kept, beats_it)) *kept++ = crossing;
  }
  crossings.erase(kept, crossings.end());
}

/// Works back from the far end: `onward[point]` holds the ways to finish after a regeneration at `point`.
/// `for_each_segment(start, visit)` is as SpanGraph's.
template <typename ForEachSegment>
void add_crossings(std::vector<Crossing>& crossings, const std::vector<char>& can_regenerate,
                   const CrossingTerms& terms, ForEachSegment for_each_segment) {
  const int last = static_cast<int>(can_regenerate.size()) - 1;
  std::vector<std::vector<Crossing>> onward(last + 1);
  for (int start = last - 1; start > 0; --start) {
    if (can_regenerate[start] == 0) continue;
    for_each_segment(start, [&](int end, int spans, const Impairment& segment) {
      const double cost = terms.prices.regeneration + spans * terms.prices.amplifier;
      if (end == last) onward[start].push_back({cost, {}, true, segment, spans});
      for (const Crossing& rest : onward[end])
        onward[start].push_back({cost + rest.cost, {}, true, rest.tail, spans + rest.huts});
    });
    keep_unbeaten(onward[start], terms);
  }
  for_each_segment(0, [&](int end, int spans, const Impairment& segment) {
    const double cost = (spans - 1) * terms.prices.amplifier;
    if (end == last) crossings.push_back({cost, segment, false, {}, spans - 1});
    for (const Crossing& rest : onward[end])
      crossings.push_back({cost + rest.cost, segment, true, rest.tail, spans - 1 + rest.huts});
  });
  keep_unbeaten(crossings, terms);
}

/// The true crossings with no regeneration, and one with the fewest huts and regenerations that any could
/// have, which enters and leaves unimpaired.
void add_rough_crossings(std::vector<Crossing>& crossings, const LinkProfile& profile, const SpanGraph& graph,
                         const CrossingTerms& terms, bool can_regenerate) {
  const Impairment whole = profile.impairment(0, profile.last_point(), 0);

  graph.for_each_segment(profile, 0, terms.limit, [&](int end, int spans, const Impairment& segment) {
    if (end == profile.last_point())
      crossings.push_back({(spans - 1) * terms.prices.amplifier, segment, false, {}, spans - 1});
  });
  if (can_regenerate) {
    const double segments = std::ceil(
        std::max(whole.pmd_ps2 / terms.limit.pmd_ps2, whole.dispersion_ps_nm / terms.limit.dispersion_ps_nm) -
        reach_tolerance);
    const auto huts = static_cast<int>(graph.fewest_huts().size());
    const double regenerations = std::max(1.0, segments - 1);
    crossings.push_back(
        {huts * terms.prices.amplifier + regenerations * terms.prices.regeneration, {}, true, {}, huts});
  }
  keep_unbeaten(crossings, terms);
}

void group_by_head(std::vector<Crossing>& crossings) {
  std::ranges::stable_sort(crossings, {}, &Crossing::head);
}

}  // namespace

std::vector<Crossing> crossings_of_any_line(const LinkProfile& profile, const std::vector<SpanGraph>& graphs,
                                            const CrossingTerms& terms, bool roughly) {
  constexpr std::int64_t most_work = 40'000;
  std::vector<char> can_regenerate;
  can_regenerate.reserve(profile.points.size());
  for (const LinkProfile::Point& point : profile.points)
    can_regenerate.push_back(static_cast<char>(point.can_regenerate));
  const auto regenerating_huts = std::ranges::count(can_regenerate, 1) - 2;
  std::vector<Crossing> crossings;
  for (const SpanGraph& graph : graphs) {
    if (roughly || regenerating_huts * graph.segment_work() > most_work) {
      add_rough_crossings(crossings, profile, graph, terms, regenerating_huts > 0);
    } else {
      add_crossings(crossings, can_regenerate, terms, [&](int start, auto visit) {
        graph.for_each_segment(profile, start, terms.limit, visit);
      });
    }
  }
  group_by_head(crossings);
  return crossings;
}

std::vector<Crossing> crossings_with_huts(std::vector<Crossing> crossings, int fewest, int most,
                                          const CrossingTerms& terms) {
  std::erase_if(crossings, [&](const Crossing& crossing) { return crossing.huts > most; });
  for (Crossing& crossing : crossings)
    crossing.cost += std::max(fewest, crossing.huts) * terms.prices.amplifier;
  keep_unbeaten(crossings, terms);
  group_by_head(crossings);
  return crossings;
}

std::vector<Crossing> crossings_of_line(const Line& line, bool forwards, const CrossingTerms& terms) {
  std::vector<Span> spans = line.spans;
  std::vector<char> can_regenerate = {1};
  for (const Span& span : spans) can_regenerate.push_back(static_cast<char>(span.can_regenerate));
  if (!forwards) {
    std::ranges::reverse(spans);
    std::ranges::reverse(can_regenerate);
  }
  std::vector<Crossing> crossings;
  add_crossings(crossings, can_regenerate, terms, [&](int start, auto visit) {
    Impairment segment;
    for (int end = start + 1; end <= std::ssize(spans); ++end) {
      segment = segment + spans[end - 1].impairment;
      if (!segment.within(terms.limit)) return;
      visit(end, end - start, segment);
    }
  });
  group_by_head(crossings);
  return crossings;
}

}  // namespace lightplan::core
