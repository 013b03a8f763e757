#pragma once

#include <vector>

#include "planning/relaxation/cheapest_set.hpp"

namespace lightplan::core {

/// The sets that one demand's searches have found, so that most steps of the tolls need no search. Each route
/// keeps every way to light it that was found, and any of those goes with any way for the set's other routes.
class SeenSets {
 public:
  /// Its costs are with these tolls.
  void add(const PricedSet& set, const Tolls& tolls);
  [[nodiscard]] bool empty() const { return sets_.empty(); }

  /// Chooses the set that is cheapest with these tolls, and returns its cost.
  double choose(const Tolls& tolls);
  /// Calls `visit(way)` for each path of the last choice.
  template <typename Visit>
  void for_each_chosen(Visit visit) const {
    for (const int route : sets_[chosen_].routes) visit(routes_[route].ways[routes_[route].best].priced);
  }
  /// With these tolls.
  [[nodiscard]] PricedSet chosen(const Tolls& tolls) const;
  /// Counts the last choice towards `favourites`, and forgets the ways that have long been of no use.
  void count_choice();
  /// The sets that were chosen of late, the most often first.
  [[nodiscard]] std::vector<RouteSet> favourites() const;
  /// About what `choose` takes.
  [[nodiscard]] int work() const { return work_; }

 private:
  struct Way {
    PricedRoute priced;  ///< With no tolls.
    int last_used = 0;
  };
  struct SeenRoute {
    std::vector<Way> ways;
    int best = 0;
    double cost = 0;
  };
  struct SeenSet {
    std::vector<int> routes;
    double recent_share = 0;
  };

  std::vector<SeenRoute> routes_;
  std::vector<SeenSet> sets_;
  int chosen_ = 0;
  int choices_ = 0;
  int work_ = 0;
};

}  // namespace lightplan::core
