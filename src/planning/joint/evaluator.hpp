#pragma once

#include "planning/joint/path_pricer.hpp"

namespace lightplan::core {

/// What a set of routes would cost a demand with all modules full, and how often it would be down.
struct Evaluation {
  double conversions = 0;  ///< Terminals, regenerators and openings.
  double fibres = 0;
  double minutes = 0;  ///< Only where the pool has a target.
  bool misses_target = false;

  [[nodiscard]] double cost() const { return conversions + fibres; }
  /// On target and cheaper; or, where neither is on target, more reliable.
  [[nodiscard]] bool better_than(const Evaluation& other) const {
    if (misses_target != other.misses_target) return !misses_target;
    return misses_target ? minutes < other.minutes : cost() < other.cost();
  }
};

/// Evaluates sets by themselves, whatever else is in the network. It keeps buffers between calls.
class Evaluator {
 public:
  explicit Evaluator(const ProblemData& data);

  [[nodiscard]] Evaluation evaluate(const std::vector<LitLink>& links, DemandIndex demand,
                                    const CandidatePool& pool, const RouteSet& routes);
  [[nodiscard]] std::int64_t work() const { return pricer_.work(); }

 private:
  /// Fills `usages_`.
  Evaluation place(const std::vector<LitLink>& links, DemandIndex demand, const RouteSet& routes,
                   PathPricer::Aim aim);

  const ProblemData* data_;
  PathPricer pricer_;
  double opening_price_;
  std::vector<Usage> usages_;
};

}  // namespace lightplan::core
