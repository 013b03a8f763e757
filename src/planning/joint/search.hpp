#pragma once

#include <optional>
#include <vector>

#include "planning/bound/lower_bound.hpp"
#include "planning/joint/annealing.hpp"

namespace lightplan::core {

/// The joint search: the pools, the best solution so far, and the steps that improve them.
class JointSearch {
 public:
  explicit JointSearch(const ProblemData& data);
  JointSearch(const JointSearch&) = delete;
  JointSearch& operator=(const JointSearch&) = delete;

  [[nodiscard]] const Solution& solution() const { return *solution_; }
  [[nodiscard]] const std::vector<CandidatePool>& pools() const { return pools_; }
  /// About the spans of all paths: what the effort is scaled by.
  [[nodiscard]] std::int64_t size() const { return size_; }

  /// Those of any plan for the links that it lights, and the present ones for the others.
  [[nodiscard]] std::vector<LitLink> lines_of(const Plan& plan) const;
  /// The other sets, modes and huts in use that it could choose.
  [[nodiscard]] std::int64_t choices() const;

  /// Anneals `chains` copies of the solution side by side, and keeps the best.
  void improve(int chains, const Schedule& schedule) { improve(*solution_, chains, schedule); }
  /// As `improve`, with the targets eased by what better lines could gain. The first lines are only a guess,
  /// and must not decide which demands need another path or a lease. The targets hold again afterwards.
  void improve_leniently(int chains, const Schedule& schedule);
  /// The same from the sets that the bound's tolls favour, by demand. They join the pools.
  void improve_from(const std::vector<std::vector<RouteSet>>& favourites, int chains,
                    const Schedule& schedule);
  /// Adds the sets that the bound came across.
  void add_sets_of(LowerBound& bound);
  /// Adds sets that are cheap on the present lines. With `all_new` not only those that keep a present route.
  void widen_pools(std::int64_t work_a_demand, bool all_new);
  /// Goes on from any valid plan of the same problem, with its routes and whichever lines suit them best.
  void restart_from(const Plan& plan);
  /// Gives paths to demands that found no room, where the search has made some since.
  void use_freed_room();
  /// Plans again the demands that miss their targets in the outcome of this solution, though not by the
  /// search's count: with the rivals that they turned out to have, or one more fibre on each link. Returns
  /// whether any did.
  bool allow_for(const Outcome& outcome);

 private:
  void improve(const Solution& start, int chains, const Schedule& schedule);
  [[nodiscard]] std::vector<int> present_choices() const;
  /// Puts routes from elsewhere into the demand's pool, and returns their index.
  int admit(DemandIndex demand, const RouteSet& routes);
  /// Makes new pools for these demands on the present lines, and moves each to its best set.
  void plan_again(const std::vector<DemandIndex>& demands);
  /// Starts each demand on the given set, or as near to that as the fibre limits allow.
  void lay_out(std::vector<LitLink> links, std::vector<int> choices);

  const ProblemData& data_;
  LineOptions options_;
  int sets_a_weighting_;
  std::vector<CandidatePool> pools_;
  std::optional<Solution> solution_;
  std::int64_t size_ = 0;
  std::uint64_t chains_run_ = 0;
};

}  // namespace lightplan::core
