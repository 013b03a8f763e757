#include "spectrum/rival_budgets.hpp"

#include <utility>

#include "support/sorted.hpp"

namespace lightplan::core {
namespace {

/// The most rival hazard with which the demand keeps its target, or 0.
double bearable_hazard(DemandParts parts, double target_minutes, const Equipment& equipment) {
  constexpr double always_down = 50;
  constexpr int halvings = 40;
  double low = 0;
  double high = always_down;
  for (int halving = 0; halving < halvings; ++halving) {
    parts.rival_hazard = (low + high) / 2;
    (downtime_minutes(parts, equipment) <= target_minutes ? low : high) = parts.rival_hazard;
  }
  return low;
}

}  // namespace

RivalBudgets::RivalBudgets(const Design& design, DemandIndex first_open,
                           const std::vector<Isolation>& isolation)
    : known_(std::make_shared<std::vector<Known>>(design.plan.demands.size())), budgets_(known_->size()) {
  // A channel plan can put a demand and its rivals on more amplifiers than were counted.
  constexpr std::array share_by_isolation = {0.9, 0.6, 0.0};
  const std::vector<Demand>& demands = design.problem.network.demands;
  Design counted = design;
  counted.settings.channels = false;
  const Assessment assessment = assess(counted, {.channels_to_come = true});
  for (DemandIndex demand = 0; demand < std::ssize(demands); ++demand)
    (*known_)[demand] = {assessment.spares.claims[demand],
                         as_rival(design, assessment.demands[demand], demand)};
  for (DemandIndex demand = 0; demand < std::ssize(demands); ++demand) {
    const std::optional<double> target = design.settings.target_of(demands[demand]);
    if (!target || claims_of(demand).empty()) continue;
    const double share = share_by_isolation.at(static_cast<std::size_t>(
        demand < first_open ? Isolation::keep_together : isolation[demand - first_open]));
    const double bearable =
        bearable_hazard(assessment.demands[demand].parts, *target, design.problem.equipment);
    // Keeping apart would cost fibres, and could not save a target that is missed with no rival at all.
    if (bearable == 0) continue;
    budgets_[demand] = {share * bearable, RivalHazard(design.problem)};
    for (const DemandIndex rival : assessment.spares.rivals_of(demand, true)) spend(demand, rival);
    for (const DemandIndex rival : assessment.spares.channel_rivals[demand]) spend(demand, rival);
  }
}

void RivalBudgets::spend(DemandIndex demand, DemandIndex rival) {
  std::optional<Budget>& budget = budgets_[demand];
  if (!budget || budget->has(rival)) return;
  budget->spent.add((*known_)[rival].as_rival);
  insert_once(budget->rivals, rival);
}

bool RivalBudgets::admit(DemandIndex demand, DemandIndex other) {
  if (common_claim(claims_of(demand), claims_of(other))) return false;
  const std::optional<Budget>& theirs = budgets_[other];
  if (theirs && !theirs->has(demand) &&
      theirs->spent.value_with((*known_)[demand].as_rival) > theirs->most_hazard)
    return false;
  const std::optional<Budget>& ours = budgets_[demand];
  if (!ours || ours->has(other)) return true;
  if (!promised_) promised_ = ours->spent;
  if (promised_->value_with((*known_)[other].as_rival) > ours->most_hazard) return false;
  promised_->add((*known_)[other].as_rival);
  return true;
}

void RivalBudgets::settle(DemandIndex demand, const std::vector<DemandIndex>& sharers) {
  promised_.reset();
  for (const DemandIndex other : sharers) {
    spend(demand, other);
    spend(other, demand);
  }
}

}  // namespace lightplan::core
