#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "planning/joint/solution.hpp"
#include "planning/relaxation/linear_prices.hpp"

namespace lightplan::core {

/// Makes pools for given lines. It is safe from several threads; its arguments must outlive it.
class PoolMaker {
 public:
  /// `count` is the sets made for each way of weighing the links.
  PoolMaker(const ProblemData& data, const std::vector<LitLink>& links, int count);

  /// The demand's pool, with its best set first. Paths, and then leases, are added until a set meets the
  /// target; where none does, the pool is the most reliable set.
  [[nodiscard]] CandidatePool make(DemandIndex demand, const Allowance& allowance) const;

  /// Adds to the pools the sets that come of replacing one route of the present set, or all in
  /// turn, by the cheapest route on these lines. With `all_new` it also searches all sets. `work` is for each
  /// demand.
  void add_cheapest_routes(const Solution& solution, std::int64_t work, bool all_new,
                           std::vector<CandidatePool>& pools) const;

  /// Adds cheap sets like the present one, for the demands that had no room for their first pool.
  void add_sets_for_the_crowded(const Solution& solution, std::vector<CandidatePool>& pools) const;

  /// Adds sets that keep to the links that are lit, for the demands on links with less than a fibre's load.
  void add_sets_on_lit_links(const Solution& solution, std::vector<CandidatePool>& pools) const;

  /// Adds sets that keep their lit routes, and restore over what others hold already.
  void add_sharing_sets(const Solution& solution, std::vector<CandidatePool>& pools) const;

 private:
  [[nodiscard]] std::vector<Weights> cost_weights(DemandIndex demand) const;
  void add_cheap_sets(DemandIndex demand, const RouteRules& rules, const Protection& protection, int count,
                      CandidatePool& pool) const;
  void add_reliable_sets(DemandIndex demand, const RouteRules& rules, const Protection& protection,
                         CandidatePool& pool) const;
  /// Adds the sets of one tier: owned links, or all. Returns whether one meets the target.
  bool climb(DemandIndex demand, const ProtectionGoal& first, CandidatePool& pool) const;
  /// Sorts the pool, drops the sets that are far from the target, and returns the first one's downtime.
  double rank(DemandIndex demand, CandidatePool& pool) const;

  const ProblemData& data_;
  const std::vector<LitLink>& links_;
  int count_;
  LinearPrices linear_;
  std::vector<int> mixes_;  ///< Each makes one weighting.
};

/// The most that a set may be down if other lines are to bring it within the target.
[[nodiscard]] double lenient_target(const ProblemData& data, double target_minutes);

/// Adds a set that came from elsewhere, if the demand's rules allow it and it protects as well as the pool's.
/// Returns its index.
std::optional<int> offer_set(const ProblemData& data, DemandIndex demand, const RouteSet& routes,
                             CandidatePool& pool);

}  // namespace lightplan::core
