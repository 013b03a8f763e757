#include "routing/conflict_search.hpp"

#include <algorithm>
#include <utility>

namespace lightplan::core {
namespace {

/// In links looked at: a few seconds.
constexpr double most_conflict_work = 3e8;

class ConflictSearch {
 public:
  ConflictSearch(const Graph& graph, const RouteRules& rules, int paths, bool may_share)
      : graph_(graph), rules_(rules), may_share_(may_share), open_km_(paths, rules.km) {}

  ConflictResult run() {
    if (shortest(rules_.km)) explore();
    return {std::move(best_), work_ <= most_conflict_work};
  }

 private:
  using Kind = std::vector<int> Overlap::*;

  /// Something that two paths both use.
  struct Conflict {
    Kind kind = nullptr;
    int item = 0;
    std::vector<int> can_yield;  ///< Those of the two that have a route without it.
  };

  std::optional<Route> shortest(const Weights& weights) {
    work_ += graph_.link_count();
    std::optional<Route> route = graph_.shortest_route(rules_.from, rules_.to, weights);
    return route && weight_of(*route, rules_.km) <= rules_.most_km ? route : std::nullopt;
  }

  /// A route for `path` that keeps clear of the others as far as it can.
  Route clearest_route(int path, const RouteSet& routes) {
    constexpr double clash_km = 1e7;
    Weights weights = open_km_[path];
    for (int other = 0; other < std::ssize(routes); ++other) {
      if (other == path) continue;
      graph_.for_each_rival_link(rules_.from, routes[other], shared_,
                                 [&](LinkIndex link) { weights[link] += clash_km; });
    }
    std::optional<Route> route = shortest(weights);
    return route ? *route : *shortest(open_km_[path]);
  }

  [[nodiscard]] Weights without(Weights km, const Conflict& conflict) const {
    if (conflict.kind == &Overlap::links) {
      km[conflict.item] = infinite;
    } else if (conflict.kind == &Overlap::risks) {
      for (const LinkIndex link : graph_.links_in(conflict.item)) km[link] = infinite;
    } else {
      for (const Graph::Arc& arc : graph_.arcs_from(conflict.item)) km[arc.link] = infinite;
    }
    return km;
  }

  Conflict examine(Kind kind, int item, int first, int second) {
    Conflict conflict{kind, item};
    for (const int path : {second, first}) {
      const bool mirrors_second = path == first && open_km_[first] == open_km_[second];
      if (!mirrors_second && shortest(without(open_km_[path], conflict))) conflict.can_yield.push_back(path);
    }
    return conflict;
  }

  /// The conflict with the fewest ways out, so that a dead end shows early.
  std::optional<Conflict> tightest_conflict(const RouteSet& routes) {
    std::optional<Conflict> tightest;
    for (int first = 0; first < std::ssize(routes); ++first) {
      for (int second = first + 1; second < std::ssize(routes); ++second) {
        const Overlap both = overlap_of(graph_.network(), rules_.from, {routes[first], routes[second]});
        for (const Kind kind : {&Overlap::risks, &Overlap::nodes, &Overlap::links}) {
          for (const int item : both.*kind) {
            if (std::ranges::binary_search(shared_.*kind, item)) continue;
            Conflict conflict = examine(kind, item, first, second);
            if (conflict.can_yield.empty()) return conflict;
            if (!tightest || conflict.can_yield.size() < tightest->can_yield.size())
              tightest = std::move(conflict);
          }
        }
      }
    }
    return tightest;
  }

  [[nodiscard]] bool worth_exploring() const {
    return work_ <= most_conflict_work && (best_.empty() || shared_.less_than(best_overlap_));
  }

  void explore() {
    if (!worth_exploring()) return;
    RouteSet routes(open_km_.size());
    for (int step = 0; step <= std::ssize(routes); ++step) {
      const int path = step % static_cast<int>(routes.size());
      routes[path] = clearest_route(path, routes);
    }
    const Overlap overlap = overlap_of(graph_.network(), rules_.from, routes);
    if ((may_share_ || overlap.empty()) && (best_.empty() || overlap.less_than(best_overlap_))) {
      best_ = routes;
      best_overlap_ = overlap;
    }
    const std::optional<Conflict> conflict = tightest_conflict(routes);
    if (!conflict) return;
    for (const int path : conflict->can_yield) {
      Weights before = std::exchange(open_km_[path], without(open_km_[path], *conflict));
      explore();
      open_km_[path] = std::move(before);
    }
    if (!may_share_) return;
    std::vector<int>& items = shared_.*conflict->kind;
    items.insert(std::ranges::upper_bound(items, conflict->item), conflict->item);
    explore();
    std::erase(items, conflict->item);
  }

  const Graph& graph_;
  const RouteRules& rules_;
  bool may_share_;
  std::vector<Weights> open_km_;  ///< By path. Each leaves it a route within the rules.
  Overlap shared_;                ///< What this branch has settled to share.
  RouteSet best_;
  Overlap best_overlap_;
  double work_ = 0;
};

}  // namespace

ConflictResult resolve_conflicts(const Graph& graph, const RouteRules& rules, int paths, bool may_share) {
  return ConflictSearch(graph, rules, paths, may_share).run();
}

}  // namespace lightplan::core
