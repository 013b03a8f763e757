#include "planning/bound/seen_sets.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace lightplan::core {
namespace {

double tolls_on(const PricedRoute& way, const Tolls& tolls) {
  double sum = 0;
  for (const int line_class : way.classes) sum += tolls[way.option][line_class];
  return sum;
}

}  // namespace

void SeenSets::add(const PricedSet& set, const Tolls& tolls) {
  SeenSet seen;
  for (PricedRoute priced : set) {
    priced.cost -= tolls_on(priced, tolls);
    auto route = std::ranges::find_if(
        routes_, [&](const SeenRoute& one) { return one.ways.front().priced.route == priced.route; });
    if (route == routes_.end()) route = routes_.emplace(route);
    seen.routes.push_back(static_cast<int>(route - routes_.begin()));
    const auto is_same = [&](const Way& way) {
      return way.priced.option == priced.option && way.priced.classes == priced.classes;
    };
    if (std::ranges::none_of(route->ways, is_same)) route->ways.push_back({std::move(priced), choices_});
  }
  std::ranges::sort(seen.routes);
  if (std::ranges::count(sets_, seen.routes, &SeenSet::routes) == 0) sets_.push_back(std::move(seen));
}

double SeenSets::choose(const Tolls& tolls) {
  work_ = static_cast<int>(sets_.size());
  for (SeenRoute& route : routes_) {
    route.cost = infinite;
    for (int at = 0; at < std::ssize(route.ways); ++at) {
      const PricedRoute& way = route.ways[at].priced;
      work_ += 1 + static_cast<int>(way.classes.size()) / 4;
      const double cost = way.cost + tolls_on(way, tolls);
      if (cost >= route.cost) continue;
      route.cost = cost;
      route.best = at;
    }
  }
  double least = infinite;
  for (int at = 0; at < std::ssize(sets_); ++at) {
    double cost = 0;
    for (const int route : sets_[at].routes) cost += routes_[route].cost;
    if (cost >= least) continue;
    least = cost;
    chosen_ = at;
  }
  return least;
}

PricedSet SeenSets::chosen(const Tolls& tolls) const {
  PricedSet set;
  for_each_chosen([&](const PricedRoute& way) { set.emplace_back(way).cost += tolls_on(way, tolls); });
  return set;
}

void SeenSets::count_choice() {
  constexpr double share_kept = 0.99;
  constexpr int idle_choices = 300;
  for (SeenSet& set : sets_) set.recent_share *= share_kept;
  sets_[chosen_].recent_share += 1 - share_kept;
  for (SeenRoute& route : routes_) route.ways[route.best].last_used = choices_;
  if (++choices_ % idle_choices != 0) return;
  for (SeenRoute& route : routes_)
    std::erase_if(route.ways, [&](const Way& way) { return way.last_used + idle_choices < choices_; });
}

std::vector<RouteSet> SeenSets::favourites() const {
  constexpr double least_share = 1e-3;
  std::vector<SeenSet> ranked = sets_;
  std::erase_if(ranked, [](const SeenSet& set) { return set.recent_share < least_share; });
  std::ranges::stable_sort(ranked, std::greater(), &SeenSet::recent_share);
  std::vector<RouteSet> sets;
  for (const SeenSet& set : ranked) {
    RouteSet& routes = sets.emplace_back();
    for (const int route : set.routes) routes.push_back(routes_[route].ways.front().priced.route);
  }
  return sets;
}

}  // namespace lightplan::core
