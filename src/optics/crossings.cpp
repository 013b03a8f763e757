#include "optics/crossings.hpp"

#include <algorithm>
#include <tuple>

namespace lightplan::core {
namespace {

LinkProfile mirrored(LinkProfile profile) {
  for (std::vector<double>* sums : {&profile.km, &profile.pmd_ps2}) {
    const double total = sums->back();
    std::ranges::reverse(*sums);
    for (double& sum : *sums) sum = total - sum;
  }
  std::ranges::reverse(profile.can_regenerate);
  return profile;
}

bool beats(const Crossing& one, const Crossing& other, double refresh_price) {
  if (!one.head.within(other.head)) return false;
  if (one.cost + refresh_price <= other.cost) return true;
  return one.cost <= other.cost && one.regenerates == other.regenerates && one.tail.within(other.tail);
}

void keep_unbeaten(std::vector<Crossing>& crossings, double refresh_price) {
  std::ranges::sort(crossings, {}, [](const Crossing& one) {
    return std::tuple(one.cost, one.head.noise, one.head.pmd_ps2, one.tail.noise, one.tail.pmd_ps2,
                      one.regenerates);
  });
  auto kept = crossings.begin();
  for (const Crossing& crossing : crossings) {
    const auto beats_it = [&](const Crossing& other) { return beats(other, crossing, refresh_price); };
    if (std::none_of(crossings.begin(), kept, beats_it)) *kept++ = crossing;
  }
  crossings.erase(kept, crossings.end());
}

/// Works back from the far end: `onward[point]` holds the ways to finish after a regeneration at `point`.
/// `for_each_segment(start, visit)` is as SpanReach's.
template <typename ForEachSegment>
void add_crossings(std::vector<Crossing>& crossings, const std::vector<char>& can_regenerate,
                   const LinePrices& prices, double refresh_price, ForEachSegment for_each_segment) {
  const int last = static_cast<int>(can_regenerate.size()) - 1;
  std::vector<std::vector<Crossing>> onward(last + 1);
  for (int start = last - 1; start > 0; --start) {
    if (can_regenerate[start] == 0) continue;
    for_each_segment(start, [&](int end, int spans, const Impairment& segment) {
      const double cost = prices.regeneration + spans * prices.amplifier;
      if (end == last) onward[start].push_back({cost, {}, true, segment});
      for (const Crossing& rest : onward[end])
        onward[start].push_back({cost + rest.cost, {}, true, rest.tail});
    });
    keep_unbeaten(onward[start], refresh_price);
  }
  for_each_segment(0, [&](int end, int spans, const Impairment& segment) {
    const double cost = (spans - 1) * prices.amplifier;
    if (end == last) crossings.push_back({cost, segment});
    for (const Crossing& rest : onward[end])
      crossings.push_back({cost + rest.cost, segment, true, rest.tail});
  });
  keep_unbeaten(crossings, refresh_price);
}

void group_by_head(std::vector<Crossing>& crossings) {
  std::ranges::stable_sort(crossings, {},
                           [](const Crossing& one) { return std::pair(one.head.noise, one.head.pmd_ps2); });
}

}  // namespace

std::vector<Crossing> crossings_of_any_line(const LinkProfile& profile, bool forwards,
                                            const LinePrices& prices, double refresh_price,
                                            const Equipment& equipment) {
  const LinkProfile ahead = forwards ? profile : mirrored(profile);
  std::vector<Crossing> crossings;
  for (const SpanReach& reach : SpanReach::all_of(ahead, equipment)) {
    add_crossings(crossings, ahead.can_regenerate, prices, refresh_price, [&](int start, auto visit) {
      reach.for_each_segment(ahead, start, reach_limit(equipment), visit);
    });
  }
  group_by_head(crossings);
  return crossings;
}

std::vector<Crossing> crossings_of_line(const Line& line, const LinkProfile& profile, bool forwards,
                                        const LinePrices& prices, double refresh_price,
                                        const Equipment& equipment) {
  std::vector<Span> spans = line.spans;
  std::vector<char> can_regenerate = {1};
  for (const HutIndex hut : line.huts) can_regenerate.push_back(profile.can_regenerate[hut + 1]);
  can_regenerate.push_back(1);
  if (!forwards) {
    std::ranges::reverse(spans);
    std::ranges::reverse(can_regenerate);
  }
  std::vector<Crossing> crossings;
  add_crossings(crossings, can_regenerate, prices, refresh_price, [&](int start, auto visit) {
    Impairment segment;
    for (int end = start + 1; end <= std::ssize(spans); ++end) {
      segment = segment + spans[end - 1].impairment;
      if (!segment.within(reach_limit(equipment))) return;
      visit(end, end - start, segment);
    }
  });
  group_by_head(crossings);
  return crossings;
}

}  // namespace lightplan::core
