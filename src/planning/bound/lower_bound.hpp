#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "planning/bound/lagrangian.hpp"
#include "planning/bound/required_service.hpp"
#include "planning/relaxation/linear_prices.hpp"

namespace lightplan::core {

/// A lower bound on the cost of every design that serves each demand as well as a given one does, over all
/// routes, modes, huts and regeneration sites. docs/algorithms.md has the argument.
class LowerBound {
 public:
  /// `loads` are those of any fair plan, by link. They only make the bound tighter or looser.
  LowerBound(const ProblemData& data, const std::vector<int>& loads);

  /// Brings the bound in line with `outcome`, and spends up to `work` on each demand that could gain from it.
  /// `meanwhile` is as for `parallel_for`, and must leave the bound alone.
  void tighten(const Outcome& outcome, std::int64_t work, const std::function<void()>& meanwhile = {});
  /// After `tighten`, on a network that is small enough for the budget: raises the Lagrangian bound until it
  /// proves `wanted_gap`. Returns whether it ran and fell short of that.
  bool add_tolls(const Outcome& outcome, double wanted_gap, const Lagrangian::Budget& budget);

  /// `tighten` drops them where a demand's service has changed.
  [[nodiscard]] bool has_tolls() const { return lagrangian_.has_value(); }

  [[nodiscard]] double value() const;
  /// The cheap sets that it came across since they were last taken. They may break the demand's rules.
  [[nodiscard]] std::vector<RouteSet> take_sets_of(DemandIndex demand) {
    return std::exchange(demands_[demand].found, {});
  }

  /// By demand: the sets that it likes best with the tolls. Nothing before there are any.
  [[nodiscard]] std::vector<std::vector<RouteSet>> favourites() const;

 private:
  struct DemandBound {
    RequiredService service;
    RequiredSet set;
    double cost = 0;
    std::int64_t work = 0;
    std::vector<RouteSet> found;
  };

  /// Holds each demand to its service in the outcome. Returns those that could gain from `work`.
  std::vector<DemandIndex> require_services(const Outcome& outcome, std::int64_t work);
  /// Of those at the demands' ends, which no route changes.
  [[nodiscard]] double oxc_cost() const;

  const ProblemData& data_;
  LinearPrices linear_;
  std::vector<DemandBound> demands_;
  std::optional<Lagrangian> lagrangian_;  ///< For the present services.
};

}  // namespace lightplan::core
