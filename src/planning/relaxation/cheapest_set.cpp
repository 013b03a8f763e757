#include "planning/relaxation/cheapest_set.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lightplan::core {

RouteSet routes_of(const PricedSet& set) {
  RouteSet routes;
  routes.reserve(set.size());
  for (const PricedRoute& priced : set) routes.push_back(priced.route);
  return routes;
}

SetSearch::SetSearch(const ProblemData& data, const Heuristic& heuristic, DemandIndex demand,
                     const RouteRules& rules, const Overlap& may_share, std::int64_t work,
                     std::optional<Overlap> most_overlap)
    : data_(data),
      heuristic_(heuristic),
      demand_(demand),
      rules_(rules),
      may_share_(may_share),
      most_overlap_(std::move(most_overlap)),
      open_(rules.km.size()),
      work_left_(work) {
  std::ranges::transform(rules.km, open_.begin(), [](double km) { return km != infinite; });
}

void SetSearch::close_rivals(const Route& route, std::vector<char>& open) const {
  data_.graph.for_each_rival_link(rules_.from, route, may_share_, [&](LinkIndex link) { open[link] = 0; });
}

PricedSet SetSearch::improved(PricedSet set) {
  std::vector<char> open;
  for (PricedRoute& priced : set) {
    open = open_;
    for (const PricedRoute& other : set) {
      if (&other != &priced) close_rivals(other.route, open);
    }
    LabelSearch search(data_, heuristic_, demand_, open, LabelSearch::Wanted::the_cheapest, work_left_);
    std::optional<PricedRoute> cheaper = search.next(priced.cost * (1 - 1e-9));
    if (!cheaper) continue;
    std::swap(priced, *cheaper);
    if (most_overlap_ && most_overlap_->less_than(overlap_of(data_.network, rules_.from, routes_of(set))))
      priced = std::move(*cheaper);
  }
  return set;
}

std::optional<PricedRoute> SetSearch::price(const Route& route) const {
  std::vector<char> open(rules_.km.size());
  for (const LinkIndex link : route) open[link] = 1;
  std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();
  auto found = LabelSearch(data_, heuristic_, demand_, open, LabelSearch::Wanted::every_route, unlimited)
                   .next(infinite);
  return found && found->route == route ? found : std::nullopt;
}

PricedSet SetSearch::price(const RouteSet& routes) const {
  PricedSet set;
  for (const Route& route : routes) {
    if (std::optional<PricedRoute> priced = price(route)) set.push_back(std::move(*priced));
  }
  return set;
}

double SetSearch::cost_of(const RouteSet& routes, int count) const {
  std::vector<double> costs;
  for (const PricedRoute& priced : price(routes)) costs.push_back(priced.cost);
  costs.resize(routes.size(), infinite);
  std::ranges::sort(costs);
  return std::accumulate(costs.begin(), costs.begin() + count, 0.0);
}

double SetSearch::least_cost(int paths, double cutoff) {
  found_.clear();
  is_exact_ = true;
  LabelSearch guide(data_, heuristic_, demand_, open_, LabelSearch::Wanted::the_cheapest, work_left_);
  // No route of a set costs more than the cutoff leaves beside the cheapest ones.
  const auto dearest = [&](double cheapest) { return paths == 1 ? cutoff : cutoff - (paths - 1) * cheapest; };
  if (paths * guide.floor() >= cutoff) return cutoff;
  std::optional<PricedRoute> first = guide.next(dearest(guide.floor()));
  // The cheapest route alone gives a bound that still stands if the listing runs out of work.
  const double each = first ? first->cost : guide.floor();
  if (first && paths == 1) found_.push_back({std::move(*first)});
  if (!first || paths == 1 || paths * each >= cutoff) return std::min(cutoff, paths * each);

  // The guide goes on with two thirds of the work, and the listing keeps to what it has covered.
  const std::int64_t for_listing = work_left_ / 3;
  work_left_ -= for_listing;
  guide.run_dry(dearest(each));
  work_left_ += for_listing;
  is_exact_ = guide.floor() >= dearest(each);
  PricedSet chosen;
  return std::max(paths * each, complete(guide, chosen, open_, paths,
                                         is_exact_ ? cutoff : guide.floor() + (paths - 1) * each));
}

double SetSearch::complete(const LabelSearch& guide, PricedSet& chosen, const std::vector<char>& open,
                           int paths, double cutoff) {
  const bool filters = most_overlap_ && !chosen.empty();
  LabelSearch search(
      data_, heuristic_, demand_, open,
      paths == 1 && !filters ? LabelSearch::Wanted::the_cheapest : LabelSearch::Wanted::every_route,
      work_left_, &guide);
  double least = cutoff;
  std::vector<char> left;
  while (std::optional<PricedRoute> next = search.next(least / paths)) {
    const double cost = next->cost;
    chosen.push_back(std::move(*next));
    if (filters && most_overlap_->less_than(overlap_of(data_.network, rules_.from, routes_of(chosen)))) {
      chosen.pop_back();
      continue;
    }
    double rest = 0;
    if (paths == 1) {
      found_.push_back(chosen);
    } else {
      close_rivals(chosen.back().route, left = open);
      // The sets that count here are those in which this route is the cheapest.
      rest = std::max((paths - 1) * cost, complete(guide, chosen, left, paths - 1, least - cost));
    }
    least = std::min(least, cost + rest);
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
