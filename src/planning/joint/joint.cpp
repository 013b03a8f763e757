#include "planning/joint/joint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include "planning/joint/search.hpp"
#include "planning/joint/tune.hpp"
#include "planning/sequential/sequential.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// The default effort, in units of work that do not depend on the machine.
struct Effort {
  int chains = 0;
  std::int64_t annealing = 0;  ///< For all chains of all rounds.
  std::int64_t bound_a_demand = 0;
  std::int64_t routes_a_demand = 0;
};

Effort default_effort(const Groundwork& ground, std::int64_t size) {
  const std::int64_t demands = std::max(1, ground.demand_count());
  const auto annealing =
      static_cast<std::int64_t>(std::min(size * 4e4, std::max(tune("WMIN", 1e8), size * tune("W", 5e3))));
  return {.chains = size < 100'000 ? static_cast<int>(tune("CH", 4)) : 2,
          .annealing = annealing,
          .bound_a_demand = std::clamp<std::int64_t>(tune("BW", 4e8) / demands, tune("BMIN", 1e5), 1'000'000),
          .routes_a_demand = std::clamp<std::int64_t>(tune("RW", 2e8) / demands, tune("RMIN", 1e5), 200'000)};
}

class JointRun {
 public:
  explicit JointRun(const Groundwork& ground)
      : ground_(ground), search_(ground), bound_(ground), effort_(default_effort(ground, search_.size())) {}

  JointResult run() {
    TRACE("pools", search_.layout().cost());
    TRACE("size", search_.size());
    anneal_round(tune("H1", 0.5), 0.3);
    ground_.control.report("proving a lower bound");
    bound_.tighten(aggregate(), effort_.bound_a_demand);
    TRACE("bound", bound_.value());
    search_.widen_pools(bound_, effort_.routes_a_demand);
    TRACE("widen", 0);
    anneal_round(tune("H2", 0.25), 0.4);
    search_.widen_pools(bound_, effort_.routes_a_demand);
    TRACE("widen", 0);
    anneal_round(tune("H3", 0.12), 0.3);
    realise();
    TRACE("realise", best_->cost);
    compare_with_sequential();
    TRACE("sequential", best_->cost);
    bound_.tighten(*best_, effort_.bound_a_demand);
    keep_trying();
    return {std::move(*best_), bound_.value()};
  }

 private:
  void anneal_round(double heat, double share) {
    ground_.control.report(fmt::format("optimising, cost {}", with_thousands(search_.layout().cost())));
    const auto work =
        static_cast<std::int64_t>(share * static_cast<double>(effort_.annealing) / effort_.chains);
    search_.improve(effort_.chains, {heat, tune("HL", 0.02), work});
  }

  [[nodiscard]] Outcome aggregate() const {
    Outcome outcome = in_aggregate(ground_, search_.layout().plan());
    assert(ground_.settings.as_built() ||
           std::abs(outcome.cost - search_.layout().cost()) <= 1e-6 * (1 + outcome.cost));
    return outcome;
  }

  void offer(Outcome outcome) {
    if (!best_ || outcome.better_than(*best_)) best_ = std::move(outcome);
  }

  /// Turns the layout into a design. A channel plan can put a demand on more amplifiers than the search
  /// counted; one that then misses its target is planned again with a margin.
  void realise() {
    constexpr int most_repairs = 8;
    for (int repair = 0; repair <= most_repairs; ++repair) {
      Outcome outcome = aggregate();
      std::vector<DemandIndex> missed;
      if (ground_.settings.as_built()) {
        ground_.control.report("planning channels");
        TRACE("aggregate", outcome.cost);
        outcome = as_built(ground_, std::move(outcome));
        for (DemandIndex demand = 0; demand < ground_.demand_count(); ++demand) {
          if (outcome.over_target[demand] != 0) missed.push_back(demand);
        }
      }
      offer(std::move(outcome));
      if (missed.empty() || !search_.allow_for_more_fibres(missed)) return;
      anneal_round(0.04, 0.05);
    }
  }

  void compare_with_sequential() {
    if (ground_.control.should_stop()) return;
    // A channel plan only adds cost and downtime, so it is made only where it could change the answer.
    Outcome rival = plan_sequentially(ground_, {});
    if (ground_.settings.as_built() && rival.better_than(*best_)) {
      offer(plan_sequentially(ground_, {.channels = true}));
    } else if (!ground_.settings.as_built()) {
      offer(std::move(rival));
    }
  }

  /// What --gap and --time-limit buy: further rounds, each with more effort.
  void keep_trying() {
    const Settings& settings = ground_.settings;
    if (!settings.gap && !settings.time_limit_seconds) return;
    const double wanted_ratio = 1 + std::max(settings.gap.value_or(0), 1e-6);
    constexpr int patience = 3;
    for (int round = 1, idle = 0;
         !ground_.control.should_stop() && (settings.time_limit_seconds || idle < patience); ++round) {
      const double ratio = best_->cost / bound_.value();
      if (!(ratio > wanted_ratio)) return;
      const int growth = 1 << std::min(round, 4);
      bound_.tighten(*best_, 2 * growth * effort_.bound_a_demand);
      search_.widen_pools(bound_, growth * effort_.routes_a_demand);
      anneal_round(round % 2 == 1 ? 0.25 : 0.5, 0.5 * growth);
      realise();
      bound_.tighten(*best_, effort_.bound_a_demand);
      idle = best_->cost / bound_.value() < ratio - 1e-4 ? 0 : idle + 1;
    }
  }

  const Groundwork& ground_;
  JointSearch search_;
  LowerBound bound_;
  Effort effort_;
  std::optional<Outcome> best_;
};

}  // namespace

JointResult plan_jointly(const Groundwork& ground) {
  ground.control.report("finding candidate paths");
  return JointRun(ground).run();
}

}  // namespace lightplan::core
