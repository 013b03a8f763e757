#include "optics/hut_selection.hpp"

#include <algorithm>
#include <bit>

namespace lightplan::core {
namespace {

/// The link's ends and the huts that can regenerate. Where trying all would take too long, a hut is left out
/// if that opens no wide gap.
std::vector<int> regeneration_points(const LinkProfile& profile, const SpanGraph& graph) {
  constexpr std::int64_t most_work = 300'000;
  constexpr int widest_gap_divisor = 32;
  std::vector<int> all;
  for (int point = 0; point <= profile.last_point(); ++point) {
    if (profile.points[point].can_regenerate) all.push_back(point);
  }
  if (std::ssize(all) * graph.segment_work() <= most_work) return all;
  const double widest_gap_km = profile.km(0, profile.last_point()) / widest_gap_divisor;
  std::vector<int> kept = {0};
  for (std::size_t at = 1; at < all.size(); ++at) {
    if (at + 1 == all.size() || profile.km(kept.back(), all[at + 1]) > widest_gap_km) kept.push_back(all[at]);
  }
  return kept;
}

/// Adds the huts of one lightpath, and the hut where it ends.
void extend(LineSites& sites, const std::vector<HutIndex>& between, int end, const LinkProfile& profile) {
  sites.amplified.insert(sites.amplified.end(), between.begin(), between.end());
  if (end == profile.last_point()) return;
  sites.amplified.push_back(end - 1);
  sites.regenerating.push_back(end - 1);
}

/// Regenerators wherever they may be, and the least noise between them.
LineSites quietest_sites(const LinkProfile& profile, const SpanGraph& graph) {
  const std::vector<int> points = regeneration_points(profile, graph);
  LineSites sites;
  for (std::size_t at = 1; at < points.size(); ++at)
    extend(sites, graph.quietest_huts(points[at - 1], points[at]).back(), points[at], profile);
  return sites;
}

}  // namespace

std::optional<LineSites> cheapest_sites(const LinkProfile& profile, const SpanGraph& graph,
                                        const LinePrices& prices, const Impairment& limit) {
  struct Arrival {
    double cost = infinite;
    int start = -1;
    int spans = 0;
  };
  std::vector<Arrival> best(profile.points.size());
  best[0].cost = 0;
  for (const int start : regeneration_points(profile, graph)) {
    if (best[start].cost == infinite) continue;
    graph.for_each_segment(profile, start, limit, [&](int end, int spans, const Impairment&) {
      const double through = best[start].cost + spans * prices.amplifier + prices.regeneration;
      if (through < best[end].cost) best[end] = {through, start, spans};
    });
  }
  if (best.back().start < 0) return std::nullopt;
  std::vector<int> ends;
  for (int point = profile.last_point(); point > 0; point = best[point].start)
    ends.insert(ends.begin(), point);
  LineSites sites;
  for (const int end : ends) {
    const auto choices = graph.quietest_huts(best[end].start, end);
    extend(sites, *std::ranges::find(choices, best[end].spans - 1, std::ranges::ssize), end, profile);
  }
  return sites;
}

LinkOptics::LinkOptics(const Link& link, const ReachRule& rule)
    : profile(rule.profile_of(link)), graphs(rule.span_graphs(profile)) {
  if (graphs.empty()) return;
  fewest_huts = static_cast<int>(graphs.back().fewest_huts().size());
  const std::optional<Line> by_custom = rule.usual_line(profile, graphs);
  if (by_custom) {
    safest = *by_custom;
    modes = modes_across(safest, rule.modes());
  }
  for (const SpanGraph& graph : graphs) {
    if (std::popcount(modes) == std::ssize(rule.modes())) break;
    Line quietest = rule.line(profile, quietest_sites(profile, graph));
    const ModeSet across = modes_across(quietest, rule.modes());
    if (std::popcount(across) <= std::popcount(modes)) continue;
    safest = std::move(quietest);
    modes = across;
  }
  usual = by_custom.value_or(safest);
}

LinkOptics::LinkOptics(const Link& link, const ReachRule& rule, const LineSites& fixed, bool takes_more_noise)
    : profile(rule.profile_of(link)),
      usual(rule.line(profile, fixed)),
      safest(usual),
      fewest_huts(static_cast<int>(fixed.amplified.size())) {
  modes = modes_across(usual, rule.modes());
  if (!takes_more_noise) return;
  LineSites fitted{fixed.amplified};
  std::ranges::copy_if(fixed.amplified, std::back_inserter(fitted.regenerating),
                       [&](HutIndex hut) { return link.huts[hut].can_regenerate; });
  Line line = rule.line(profile, std::move(fitted));
  const ModeSet across = modes_across(line, rule.modes());
  if (across == modes || (across & modes) != modes) return;
  safest = std::move(line);
  modes = across;
}

}  // namespace lightplan::core
