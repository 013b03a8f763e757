#include "routing/conflict_search.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace lightplan::core {
namespace {

// In links looked at.
constexpr double work_of_seconds = 3e8;
constexpr double work_of_milliseconds = 3e5;

/// The branching. A search on top of it says which routes it wants, and when a branch is hopeless.
class ConflictTree {
 protected:
  ConflictTree(const Graph& graph, const RouteRules& rules, int paths, const Weights& weights,
               double most_work)
      : graph_(graph), rules_(rules), open_(paths, weights), most_work_(most_work) {}

  /// The first path is the one to pass the rules' `via`.
  std::optional<Route> lightest(int path, const Weights& weights) {
    work_ += graph_.link_count() * (1 + 10.0 * static_cast<double>(rules_.via.size()));
    return rules_.lightest_route(graph_, weights, path == 0);
  }

  /// Nothing where it is too long. With km as the weights, every route then is.
  std::optional<Route> lightest_in_time(int path, const Weights& weights) {
    std::optional<Route> route = lightest(path, weights);
    return route && weight_of(*route, rules_.km) <= rules_.most_km ? route : std::nullopt;
  }

  bool has_work_left() {
    if (work_ > work_of_milliseconds && rules_.should_stop()) most_work_ = 0;
    return work_ <= most_work_;
  }

  /// Calls `explore` on each way out of one conflict of the routes. One way is to accept it.
  template <typename Explore>
  void branch(const RouteSet& routes, bool may_accept, Explore explore) {
    const std::optional<Conflict> conflict = tightest_conflict(routes);
    if (!conflict) return;
    for (const int path : conflict->can_yield) {
      Weights before = std::exchange(open_[path], without(open_[path], *conflict));
      explore();
      open_[path] = std::move(before);
    }
    if (!may_accept) return;
    std::vector<int>& items = accepted_.*conflict->kind;
    items.insert(std::ranges::upper_bound(items, conflict->item), conflict->item);
    explore();
    std::erase(items, conflict->item);
  }

  const Graph& graph_;
  const RouteRules& rules_;
  std::vector<Weights> open_;  ///< By path. Each leaves it a route within the rules.
  Overlap accepted_;           ///< What this branch has settled to have in common.

 private:
  using Kind = std::vector<int> Overlap::*;

  /// Something that two paths both use.
  struct Conflict {
    Kind kind = nullptr;
    int item = 0;
    std::vector<int> can_yield;  ///< Those of the two that have a route without it.
  };

  [[nodiscard]] Weights without(Weights weights, const Conflict& conflict) const {
    if (conflict.kind == &Overlap::links) {
      weights[conflict.item] = infinite;
    } else if (conflict.kind == &Overlap::risks) {
      for (const LinkIndex link : graph_.links_in(conflict.item)) weights[link] = infinite;
    } else {
      for (const Graph::Arc& arc : graph_.arcs_from(conflict.item)) weights[arc.link] = infinite;
    }
    return weights;
  }

  Conflict examine(Kind kind, int item, int first, int second) {
    Conflict conflict{kind, item};
    for (const int path : {second, first}) {
      const bool mirrors_second = open_[first] == open_[second] && (first > 0 || rules_.via.empty());
      if (path == first && mirrors_second) continue;
      Weights km = without(rules_.km, conflict);
      for (std::size_t link = 0; link < km.size(); ++link) {
        if (open_[path][link] == infinite) km[link] = infinite;
      }
      if (lightest_in_time(path, km)) conflict.can_yield.push_back(path);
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
            if (std::ranges::binary_search(accepted_.*kind, item)) continue;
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

  double most_work_;
  double work_ = 0;
};

class LeastOverlap : ConflictTree {
 public:
  LeastOverlap(const Graph& graph, const RouteRules& rules, int paths, bool may_overlap)
      : ConflictTree(graph, rules, paths, rules.km, work_of_seconds), may_overlap_(may_overlap) {}

  ConflictResult run() {
    if (lightest_in_time(0, rules_.km)) explore();
    return {std::move(best_), complete_};
  }

 private:
  /// A route for `path` that keeps clear of the others as far as it can.
  Route clearest_route(int path, const RouteSet& routes) {
    constexpr double clash_km = 1e7;
    Weights weights = open_[path];
    for (int other = 0; other < std::ssize(routes); ++other) {
      if (other == path) continue;
      graph_.for_each_rival_link(rules_.from, routes[other], accepted_,
                                 [&](LinkIndex link) { weights[link] += clash_km; });
    }
    std::optional<Route> route = lightest_in_time(path, weights);
    return route ? *route : *lightest(path, open_[path]);
  }

  void explore() {
    if (!best_.empty() && !accepted_.less_than(best_overlap_)) return;
    complete_ = complete_ && (is_root_ || has_work_left());
    is_root_ = false;
    if (!complete_) return;
    RouteSet routes(open_.size());
    for (int step = 0; step <= std::ssize(routes); ++step) {
      const int path = step % static_cast<int>(routes.size());
      routes[path] = clearest_route(path, routes);
    }
    const Overlap overlap = overlap_of(graph_.network(), rules_.from, routes);
    if ((may_overlap_ || overlap.empty()) && (best_.empty() || overlap.less_than(best_overlap_))) {
      best_ = routes;
      best_overlap_ = overlap;
    }
    branch(routes, may_overlap_, [&] { explore(); });
  }

  bool may_overlap_;
  bool is_root_ = true;
  bool complete_ = true;
  RouteSet best_;
  Overlap best_overlap_;
};

class LightestSet : ConflictTree {
 public:
  LightestSet(const Graph& graph, const RouteRules& rules, const Weights& weights, const RouteSet& known)
      : ConflictTree(graph, rules, static_cast<int>(known.size()), weights, work_of_milliseconds),
        weights_(weights),
        most_overlap_(overlap_of(graph.network(), rules.from, known)),
        best_(known) {}

  RouteSet run() {
    explore();
    return std::move(best_);
  }

 private:
  void explore() {
    if (most_overlap_.less_than(accepted_) || !has_work_left()) return;
    RouteSet routes;
    for (const Weights& open : open_) {
      std::optional<Route> route = lightest(static_cast<int>(routes.size()), open);
      if (!route) return;
      routes.push_back(std::move(*route));
    }
    // No set in this branch is lighter than its lightest routes.
    if (weight_of(routes, weights_) >= weight_of(best_, weights_)) return;
    if (rules_.allow(graph_.network(), routes, most_overlap_)) {
      best_ = std::move(routes);
    } else {
      branch(routes, true, [&] { explore(); });
    }
  }

  const Weights& weights_;
  Overlap most_overlap_;
  RouteSet best_;
};

}  // namespace

ConflictResult resolve_conflicts(const Graph& graph, const RouteRules& rules, int paths, bool may_overlap) {
  return LeastOverlap(graph, rules, paths, may_overlap).run();
}

RouteSet lightest_set_like(const Graph& graph, const RouteRules& rules, const Weights& weights,
                           const RouteSet& known) {
  return LightestSet(graph, rules, weights, known).run();
}

}  // namespace lightplan::core
