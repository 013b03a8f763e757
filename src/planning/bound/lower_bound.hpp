#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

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
  void tighten(const Outcome& outcome, std::int64_t work);
  /// After `tighten`, on a network that is small enough for `work`: adds bounds on what is lost to modules
  /// that are not full.
  void add_waste(const Outcome& outcome, double work);

  [[nodiscard]] double value() const;
  /// The cheap sets that the search came across. They may break the demand's rules.
  [[nodiscard]] const std::vector<RouteSet>& sets_of(DemandIndex demand) const {
    return demands_[demand].found;
  }

 private:
  struct Additive {
    double cost = 0;
    int mix = 0;
  };
  struct DemandBound {
    RequiredService service;
    RequiredSet set;
    double cost = 0;
    std::int64_t work = 0;
    std::vector<RouteSet> found;
  };

  /// The best of the first `mixes` mixes.
  [[nodiscard]] Additive additive_bound(DemandIndex demand, const RouteRules& rules, int mixes) const;
  void add_rounding(const Outcome& outcome, double work);
  void add_fixed_charges(const Outcome& outcome, double work);
  /// What no route changes: the OXCs at the demands' ends, less the standing room that linear prices charge
  /// for.
  [[nodiscard]] double constant_cost() const;

  const ProblemData& data_;
  LinearPrices linear_;
  std::vector<DemandBound> demands_;
  std::atomic<double> with_waste_ = 0;  ///< For the present services.
};

}  // namespace lightplan::core
