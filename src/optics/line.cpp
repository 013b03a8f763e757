#include "optics/line.hpp"

#include <algorithm>
#include <limits>

namespace lightplan::core {

LinkProfile profile_of(const Link& link) {
  LinkProfile profile{.km = {0}, .pmd_ps2 = {0}, .can_regenerate = {1}};
  const auto add_point = [&](double km, double pmd, bool can_regenerate) {
    profile.pmd_ps2.push_back(profile.pmd_ps2.back() + pmd * pmd * (km - profile.km.back()));
    profile.km.push_back(km);
    profile.can_regenerate.push_back(static_cast<char>(can_regenerate));
  };
  for (const Hut& hut : link.huts) add_point(hut.km, hut.pmd.value_or(link.pmd), hut.can_regenerate);
  add_point(link.km, link.pmd, true);
  return profile;
}

std::optional<LinkBudget> budget_for(double span_km, const Equipment& equipment) {
  for (const LinkBudget& budget : equipment.link_budgets) {
    if (span_km <= budget.span_km + reach_tolerance) return budget;
  }
  return std::nullopt;
}

Line make_line(const LinkProfile& profile, std::vector<HutIndex> huts, const Equipment& equipment) {
  Line line{.huts = std::move(huts)};
  line.spans.reserve(line.huts.size() + 1);
  double longest_km = 0;
  int start = 0;
  for (std::size_t at = 0; at <= line.huts.size(); ++at) {
    const int end = at < line.huts.size() ? line.huts[at] + 1 : profile.last_point();
    line.spans.push_back(
        {profile.km[end] - profile.km[start], {0, profile.pmd_ps2[end] - profile.pmd_ps2[start]}});
    longest_km = std::max(longest_km, line.spans.back().km);
    start = end;
  }
  line.budget = budget_for(longest_km, equipment);
  const double noise = line.budget ? 1.0 / line.budget->max_spans : std::numeric_limits<double>::infinity();
  for (Span& span : line.spans) span.impairment.noise = noise;
  return line;
}

bool carries_light(const Line& line, const LinkProfile& profile, const Equipment& equipment) {
  const Impairment limit = reach_limit(equipment);
  Impairment since_regeneration;
  for (std::size_t at = 0; at < line.spans.size(); ++at) {
    since_regeneration = since_regeneration + line.spans[at].impairment;
    if (!since_regeneration.within(limit)) return false;
    if (at < line.huts.size() && profile.can_regenerate[line.huts[at] + 1] != 0) since_regeneration = {};
  }
  return true;
}

}  // namespace lightplan::core
