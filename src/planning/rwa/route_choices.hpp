#pragma once

#include <vector>

#include "planning/joint/pool.hpp"
#include "support/random.hpp"

namespace lightplan::core {

/// The routes that one demand's paths may take while they are fitted one at a time.
class RouteChoices {
 public:
  /// The demand is to get as many paths as it has at `present`, and at least those of its goal. `data` must
  /// outlive it.
  RouteChoices(const ProblemData& data, DemandIndex demand, const CandidatePool& pool,
               const std::vector<Path>& present, const std::vector<LitLink>& links);

  [[nodiscard]] int paths() const { return sets_.empty() ? 0 : static_cast<int>(sets_.front().size()); }
  [[nodiscard]] const RouteSet& first_set() const { return sets_.front(); }
  [[nodiscard]] RouteRules rules() const { return data_->rules(demand_, leases_); }
  /// Whether any route will do that its rules allow. A target or nodes to pass keep it to known sets.
  [[nodiscard]] bool takes_new_routes() const { return takes_new_routes_; }
  /// With a target, only those that its present paths have.
  [[nodiscard]] ModeSet modes() const { return modes_; }
  /// Whether its light is converted on the way, and so can change channel for nothing.
  [[nodiscard]] bool is_regenerated() const { return is_regenerated_; }

  /// Up to `most` routes of sets that hold all of `placed`: the best few, and some at random.
  [[nodiscard]] std::vector<Route> known_beside(const RouteSet& placed, int most, Random& random) const;
  /// Closes the links that a further route cannot take.
  void close_beside(const RouteSet& placed, Weights& weights) const;
  [[nodiscard]] bool allows(const RouteRules& rules, RouteSet placed, const Route& route) const;

 private:
  const ProblemData* data_;
  DemandIndex demand_;
  bool leases_;
  bool takes_new_routes_;
  bool is_regenerated_;
  ModeSet modes_ = every_mode;
  Overlap may_share_;
  std::vector<RouteSet> sets_;  ///< The present one first, and then by cost.
};

}  // namespace lightplan::core
