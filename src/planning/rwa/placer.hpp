#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "planning/relaxation/linear_prices.hpp"
#include "planning/rwa/packed.hpp"
#include "planning/rwa/route_choices.hpp"
#include "planning/rwa/slot_router.hpp"

namespace lightplan::core {

/// What all ejection searches of one plan have in common.
struct PackingProblem {
  const ProblemData& data;
  const std::vector<LitLink>& links;
  const Plan& start;
  std::vector<RouteChoices> choices;  ///< By demand.
  LinearPrices linear;
};

/// Puts paths onto the spectrum one at a time, each where its cost and the worth of what it ejects are least.
class Placer {
 public:
  enum class Room { free_with_no_extras, free, any };

  /// The arguments must outlive it.
  Placer(const PackingProblem& problem, Random& random);

  [[nodiscard]] Packed& packed() { return packed_; }
  [[nodiscard]] const Packed& packed() const { return packed_; }
  [[nodiscard]] std::int64_t work() const { return map_.work() + fitter_.work() + router_.work() + work_; }
  /// Whether it has a regenerator only to change channel, or a fibre beyond those counted.
  [[nodiscard]] bool has_extras(const FittedPath& path) const;

  /// Gives all demands the worth of one step. A step is in regenerators.
  void reset_worths(double step);
  /// Raises the demand's worth by about the step, which also sets how fast tolls rise.
  void urge(DemandIndex demand, double step);

  /// Gives the demand one more path, on a route of its own or one of the usual. Returns whether it could.
  bool place(DemandIndex demand, Room room, const std::optional<Route>& own = std::nullopt);
  /// The same for a path of the start: as it is, or if it has no channels on free ones.
  void place_as_given(DemandIndex demand, const Path& path);
  /// Moves its oldest path to where that costs least with no ejection.
  void settle(DemandIndex demand);
  /// Gives it the routes of its first set in place of its own, as a first route can leave no way for a
  /// second.
  void start_again(DemandIndex demand);

  /// The demands that lost a path since the last call.
  [[nodiscard]] std::vector<DemandIndex> take_ejected() { return std::exchange(ejected_, {}); }

 private:
  [[nodiscard]] std::vector<Route> routes_for(DemandIndex demand);
  void add(DemandIndex demand, FittedPath path);
  void set_worth(DemandIndex demand);

  const PackingProblem& problem_;
  const ProblemData& data_;
  Random& random_;
  SlotMap map_;
  PathFitter fitter_;
  SlotRouter router_;
  Packed packed_;
  double regenerator_price_;
  double mean_gbps_ = 0;
  double mean_slots_ = 0;
  double step_price_ = 0;
  std::vector<double> urgencies_;  ///< By demand: its worth at the mean rate.
  Weights tolls_;                  ///< For a slot. They rise where paths are ejected.
  std::vector<DemandIndex> ejected_;
  std::int64_t work_ = 0;
};

}  // namespace lightplan::core
