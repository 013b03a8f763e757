#include "planning/joint/effort.hpp"

#include <algorithm>
#include <cmath>

namespace lightplan::core {
namespace {

std::int64_t share_of(const ProblemData& data, double work, double least, double most) {
  return static_cast<std::int64_t>(std::clamp(work / std::max(1, data.demand_count()), least, most));
}

double fibres_a_lit_link(const ProblemData& data, const Solution& solution) {
  double lit = 1;
  double fibres = 1;
  for (LinkIndex link = 0; link < data.link_count(); ++link) {
    lit += solution.load(link) > 0 ? 1 : 0;
    fibres += 1.0 * solution.load(link) / data.fibre_slots;
  }
  return fibres / lit;
}

}  // namespace

Schedule Effort::schedule(double heat, double share) const {
  constexpr double last_heat = 0.05;
  return {heat * temperature, last_heat * temperature, static_cast<std::int64_t>(share * work_a_chain)};
}

bool is_large(const JointSearch& search) {
  constexpr std::int64_t large_size = 100'000;
  return search.size() > large_size;
}

Effort effort_for(const ProblemData& data, const JointSearch& search, double gap) {
  // For each unit of size: the most work that is of use; that at which chains can cool from the full
  // temperature, and afford rivals; that for three rounds; and the least, which a large network with full
  // links gets.
  constexpr double ample = 4e4;
  constexpr double leisurely = 6e3;
  constexpr double thorough = 300;
  constexpr double scant = 200;
  constexpr double work_a_choice = 3e5;
  constexpr double usual_work = 1.1e8;
  // From this gap on, the usual work is spent. With half the gap, a quarter is.
  constexpr double wide_gap = 0.08;
  constexpr double least_share = 0.09;
  // Where a link has fewer fibres, how they are filled matters more.
  constexpr double many_fibres = 40;
  constexpr double most_for_few_fibres = 10;
  constexpr double least_temperature = 0.15;
  // Past this size a move misses the processor's cache, so fewer are made.
  constexpr double cached_size = 1e6;
  constexpr double falling_power = 0.25;

  const auto size = static_cast<double>(search.size() + 1);
  const double share = std::clamp(std::pow(gap / wide_gap, 2), least_share, 1.0);
  const double least =
      scant * size * std::pow(std::min(1.0, cached_size / size), falling_power) *
      std::clamp(many_fibres / fibres_a_lit_link(data, search.solution()), 1.0, most_for_few_fibres);
  const double work = std::min({ample * size, work_a_choice * static_cast<double>(search.choices()),
                                std::max(share * usual_work, least)});
  const int rivals = work >= leisurely * size ? 4 : 2;
  return {.chains = is_large(search) ? 1 : rivals,
          .work_a_chain = work / rivals,
          .temperature = std::clamp(work / size / leisurely, least_temperature, 1.0),
          .is_thorough = work >= thorough * size};
}

std::int64_t bound_work(const ProblemData& data) {
  // Few demands seldom use up their share, so it can be more than even.
  const double work = 2e10 / std::sqrt(std::max(1, data.demand_count()));
  return share_of(data, work, 1.4e5, 2e6);
}

std::int64_t route_work(const ProblemData& data) { return share_of(data, 2e8, 1e5, 2e5); }

}  // namespace lightplan::core
