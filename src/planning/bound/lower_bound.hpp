#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

#include "planning/outcome.hpp"
#include "planning/relaxation/linear_prices.hpp"

namespace lightplan::core {

/// The service that the bound holds a demand to: no more than a given design gives it.
struct RequiredService {
  int paths = 0;

  bool leases = false;
  Overlap shared;

  bool operator==(const RequiredService&) const = default;
};

/// A lower bound on the cost of every design that serves each demand as well as a given one does, over all
/// routes, huts and regeneration sites. docs/algorithms.md has the argument.
class LowerBound {
 public:
  explicit LowerBound(const ProblemData& data);

  /// Brings the bound in line with `outcome`, and spends up to `work` on each demand that could gain from it.
  void tighten(const Outcome& outcome, std::int64_t work);

  /// After `tighten`, on a network that is small enough for `work`: adds a bound on what is lost to modules
  /// that are not full.
  void add_rounding(const Outcome& outcome, double work);

  [[nodiscard]] double value() const;
  /// The cheap sets that the search came across. They may break the demand's rules.
  [[nodiscard]] const std::vector<RouteSet>& sets_of(DemandIndex demand) const {
    return demands_[demand].sets;
  }

 private:
  struct Additive {
    double cost = 0;
    int mix = 0;
  };
  struct DemandBound {
    RequiredService required;
    SetRequest request;
    int copies = 1;  ///< Of the request's set.
    double per_wavelength = 0;
    std::int64_t work = 0;
    std::vector<RouteSet> sets;
  };

  [[nodiscard]] RequiredService required_service(const Outcome& outcome, DemandIndex demand) const;
  [[nodiscard]] int fewest_paths_for_target(DemandIndex demand, bool leases, int from, int to) const;
  /// The best of the tariff's first `mixes` mixes.
  [[nodiscard]] Additive additive_bound(const RouteRules& rules, const SetRequest& request, int mixes) const;

  const ProblemData& data_;
  LinearPrices linear_;
  std::vector<int> fewest_huts_;  ///< By link, over all line designs.
  std::vector<DemandBound> demands_;
  std::atomic<double> with_rounding_ = 0;  ///< For the present obligations.
};

}  // namespace lightplan::core
