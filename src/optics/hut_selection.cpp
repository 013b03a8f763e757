#include "optics/hut_selection.hpp"

#include <algorithm>
#include <limits>

namespace lightplan::core {

SpanReach::SpanReach(const LinkProfile& profile, const LinkBudget& budget)
    : span_noise_(1.0 / budget.max_spans) {
  int end = 0;
  for (const double km : profile.km) {
    while (end < profile.last_point() && profile.km[end + 1] - km <= budget.span_km + reach_tolerance) ++end;
    furthest_.push_back(end);
  }
}

std::vector<SpanReach> SpanReach::all_of(const LinkProfile& profile, const Equipment& equipment) {
  std::vector<SpanReach> all;
  for (const LinkBudget& budget : equipment.link_budgets) {
    SpanReach reach(profile, budget);
    if (reach.bridges_every_gap() && (all.empty() || all.back().furthest_ != reach.furthest_)) {
      all.push_back(std::move(reach));
    }
  }
  return all;
}

bool SpanReach::bridges_every_gap() const {
  for (int point = 0; point + 1 < std::ssize(furthest_); ++point) {
    if (furthest_[point] == point) return false;
  }
  return true;
}

int SpanReach::spans_between(int start, int end) const {
  int spans = 0;
  for (; start < end; start = furthest_[start]) ++spans;
  return spans;
}

std::vector<HutIndex> SpanReach::fewest_huts(const std::vector<int>& anchors, Random* random) const {
  std::vector<HutIndex> huts;
  int point = 0;
  for (std::size_t leg = 0; leg <= anchors.size(); ++leg) {
    const int goal = leg < anchors.size() ? anchors[leg] : furthest_.back();
    while (point < goal) {
      int next = std::min(goal, furthest_[point]);
      if (random != nullptr) {
        const int spans_left = spans_between(next, goal);
        int nearest = next;
        while (nearest - 1 > point && spans_between(nearest - 1, goal) == spans_left) --nearest;
        next = random->between(nearest, next);
      }
      point = next;
      huts.push_back(point - 1);
    }
  }
  huts.pop_back();  // The far node.
  return huts;
}

LinePrices full_fibre_prices(const Equipment& equipment) {
  const Module& module = equipment.modules.back();
  return {.amplifier = module.amplifier_price + equipment.hut_price,
          .regeneration =
              module.channels * equipment.regenerator_price + module.amplifier_price + 2 * module.mux_price};
}

std::vector<HutIndex> latest_regenerations(const Line& line, const LinkProfile& profile,
                                           const Equipment& equipment) {
  const Impairment limit = reach_limit(equipment);
  std::vector<HutIndex> sites;
  HutIndex last_allowed = -1;
  Impairment since_regeneration;
  Impairment since_last_allowed;
  for (std::size_t at = 0; at < line.spans.size(); ++at) {
    since_regeneration = since_regeneration + line.spans[at].impairment;
    since_last_allowed = since_last_allowed + line.spans[at].impairment;
    if (!since_regeneration.within(limit)) {
      sites.push_back(last_allowed);
      since_regeneration = since_last_allowed;
    }
    if (at < line.huts.size() && profile.can_regenerate[line.huts[at] + 1] != 0) {
      last_allowed = line.huts[at];
      since_last_allowed = {};
    }
  }
  return sites;
}

std::optional<std::vector<HutIndex>> cheapest_huts(const LinkProfile& profile, const SpanReach& reach,
                                                   const LinePrices& prices, const Equipment& equipment) {
  const int last = profile.last_point();
  std::vector<double> cost(last + 1, std::numeric_limits<double>::infinity());
  std::vector<int> previous(last + 1, -1);
  cost[0] = 0;
  for (int start = 0; start < last; ++start) {
    if (profile.can_regenerate[start] == 0) continue;
    reach.for_each_segment(
        profile, start, reach_limit(equipment), [&](int end, int spans, const Impairment&) {
          const double through = cost[start] + spans * prices.amplifier + prices.regeneration;
          if (through < cost[end]) {
            cost[end] = through;
            previous[end] = start;
          }
        });
  }
  if (previous[last] < 0) return std::nullopt;
  std::vector<int> anchors;
  for (int point = previous[last]; point > 0; point = previous[point]) anchors.push_back(point);
  std::ranges::reverse(anchors);
  return reach.fewest_huts(anchors);
}

std::optional<Line> best_budget_line(const LinkProfile& profile, const Equipment& equipment) {
  const LinePrices prices = full_fibre_prices(equipment);
  std::optional<Line> best;
  double best_cost = 0;
  const auto consider = [&](std::vector<HutIndex> huts) {
    Line line = make_line(profile, std::move(huts), equipment);
    if (!carries_light(line, profile, equipment)) return;
    const double cost = line.huts.size() * prices.amplifier +
                        latest_regenerations(line, profile, equipment).size() * prices.regeneration;
    if (best && cost >= best_cost) return;
    best = std::move(line);
    best_cost = cost;
  };
  const std::vector<SpanReach> reaches = SpanReach::all_of(profile, equipment);
  for (const SpanReach& reach : reaches) consider(reach.fewest_huts());
  if (best) return best;
  for (const SpanReach& reach : reaches) {
    if (auto huts = cheapest_huts(profile, reach, prices, equipment)) consider(std::move(*huts));
  }
  return best;
}

}  // namespace lightplan::core
