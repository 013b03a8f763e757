#include "planning/relaxation/cheapest_set.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lightplan::core {

SetSearch::SetSearch(const ProblemData& data, const Heuristic& heuristic, DemandIndex demand,
                     const RouteRules& rules, const Overlap& may_share, std::int64_t work,
                     std::optional<Overlap> most_overlap)
    : data_(data),

      heuristic_(heuristic),
      demand_(demand),
      rules_(rules),
      may_share_(may_share),
      most_overlap_(std::move(most_overlap)),
      work_left_(work) {}

std::vector<char> SetSearch::open_beside(const RouteSet& others) const {
  std::vector<char> open(rules_.km.size());
  std::ranges::transform(rules_.km, open.begin(), [](double km) { return km != infinite; });
  for (const Route& route : others) {
    data_.graph.for_each_rival_link(rules_.from, route, may_share_, [&](LinkIndex link) { open[link] = 0; });
  }
  return open;
}

std::optional<LabelSearch::Found> SetSearch::cheapest_beside(const RouteSet& others, double cutoff) {
  const std::vector<char> open = open_beside(others);
  return LabelSearch(data_, heuristic_, demand_, open, LabelSearch::Wanted::the_cheapest, work_left_)
      .next(cutoff);
}

std::optional<LabelSearch::Found> SetSearch::price(const Route& route) const {
  std::vector<char> open(rules_.km.size());
  for (const LinkIndex link : route) open[link] = 1;
  std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();
  auto found = LabelSearch(data_, heuristic_, demand_, open, LabelSearch::Wanted::every_route, unlimited)
                   .next(infinite);
  return found && found->route == route ? found : std::nullopt;
}

double SetSearch::cost_of(const RouteSet& routes, int count) const {
  std::vector<double> costs;
  for (const Route& route : routes)
    costs.push_back(price(route).value_or(LabelSearch::Found{.cost = infinite}).cost);
  std::ranges::sort(costs);
  return std::accumulate(costs.begin(), costs.begin() + count, 0.0);
}

double SetSearch::least_cost(int paths, double cutoff) {
  RouteSet chosen;
  // The cheapest route alone gives a bound that still stands if the listing runs out of work.
  const double each = complete(chosen, 1, cutoff / paths);
  if (paths == 1) return each;
  found_.clear();
  return std::max(paths * each, complete(chosen, paths, cutoff));
}

double SetSearch::complete(RouteSet& chosen, int paths, double cutoff) {
  const std::vector<char> open = open_beside(chosen);
  const bool filters = most_overlap_ && !chosen.empty();
  LabelSearch search(
      data_, heuristic_, demand_, open,
      paths == 1 && !filters ? LabelSearch::Wanted::the_cheapest : LabelSearch::Wanted::every_route,
      work_left_);
  double least = cutoff;
  while (std::optional<LabelSearch::Found> next = search.next(least / paths)) {
    chosen.push_back(std::move(next->route));
    if (filters && most_overlap_->less_than(overlap_of(data_.network, rules_.from, chosen))) {
      chosen.pop_back();
      continue;
    }
    if (paths == 1) found_.push_back(chosen);
    // The sets that count here are those in which this route is the cheapest.
    const double rest =
        paths == 1 ? 0 : std::max((paths - 1) * next->cost, complete(chosen, paths - 1, least - next->cost));
    least = std::min(least, next->cost + rest);
    chosen.pop_back();
  }
  return std::min(least, paths * search.floor());
}

double least_path_cost(const ProblemData& data, const Heuristic& heuristic, DemandIndex demand) {
  double least = infinite;
  for (const Carriers& carriers : data.carriers[demand]) {
    const double onward = std::ranges::max(heuristic.from(data.start_of(demand), carriers.mode));
    least = std::min(least,
                     carriers.charged() * (heuristic.linear().of(carriers.mode).cheapest_terminal + onward));
  }
  return least;
}

}  // namespace lightplan::core
