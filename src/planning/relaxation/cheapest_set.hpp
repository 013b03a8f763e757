#pragma once

#include <functional>
#include <optional>

#include "planning/relaxation/label_search.hpp"

namespace lightplan::core {

using PricedSet = std::vector<PricedRoute>;

[[nodiscard]] RouteSet routes_of(const PricedSet& set);

/// Searches one demand's sets of disjoint routes under linear prices, within a budget of work.
class SetSearch {
 public:
  /// The arguments must outlive the search. Latency is not looked at. Routes may have only
  /// `may_share` in common, and if `most_overlap` is given, no more of it than that.
  SetSearch(const ProblemData& data, const Heuristic& heuristic, DemandIndex demand, const RouteRules& rules,
            const Overlap& may_share, std::int64_t work, std::optional<Overlap> most_overlap = std::nullopt);

  /// At most the cost of the cheapest set of `paths` routes, and at most `cutoff`. It is exact unless the
  /// work runs out. One route of a set costs at most its share of the total, so the search lists those, and
  /// for each finds the rest of the set on the links that are left.
  [[nodiscard]] double least_cost(int paths, double cutoff);

  /// Replaces each route in turn by the cheapest that goes with the others, if one is found.
  [[nodiscard]] PricedSet improved(PricedSet set);

  /// One route in its cheapest mode; nothing where it has a loop.
  [[nodiscard]] std::optional<PricedRoute> price(const Route& route) const;
  /// Those of the routes that have a price.
  [[nodiscard]] PricedSet price(const RouteSet& routes) const;
  /// What the `count` cheapest of the routes cost.
  [[nodiscard]] double cost_of(const RouteSet& routes, int count) const;

  [[nodiscard]] std::int64_t work_left() const { return work_left_; }
  /// Whether the last `least_cost` was.
  [[nodiscard]] bool was_exact() const { return is_exact_ && work_left_ > 0; }
  /// The sets that `least_cost` found on its way, the cheapest last.
  [[nodiscard]] const std::vector<PricedSet>& found() const { return found_; }

 private:
  void close_rivals(const Route& route, std::vector<char>& open) const;
  double complete(const LabelSearch& guide, PricedSet& chosen, const std::vector<char>& open, int paths,
                  double cutoff);

  const ProblemData& data_;
  const Heuristic& heuristic_;
  DemandIndex demand_;
  const RouteRules& rules_;
  const Overlap& may_share_;
  std::optional<Overlap> most_overlap_;
  std::vector<char> open_;  ///< By link.
  std::int64_t work_left_;
  bool is_exact_ = true;
  std::vector<PricedSet> found_;
};

/// At most the cost of any path of the demand, with no search.
[[nodiscard]] double least_path_cost(const ProblemData& data, const Heuristic& heuristic, DemandIndex demand);

}  // namespace lightplan::core
