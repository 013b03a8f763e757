#include "planning/joint/evaluator.hpp"

namespace lightplan::core {

Evaluator::Evaluator(const ProblemData& data)
    : data_(&data),
      pricer_(data),
      opening_price_(Packing::of_openings(false, data.equipment).unit_price()),
      conversions_(most_paths) {}

Evaluation Evaluator::evaluate(const std::vector<LitLink>& links, DemandIndex index,
                               const CandidatePool& pool, const RouteSet& routes) {
  const Demand& demand = data_->network.demands[index];
  const auto opening_cost = [&](LinkIndex link, HutIndex) {
    return demand.wavelengths * opening_price_ * data_->equipment.price_factor(links[link].leased);
  };
  // With every opening at one price, the cheapest sites are as a rule the fewest, and so the most reliable.
  Evaluation evaluation;
  for (std::size_t path = 0; path < routes.size(); ++path) {
    pricer_.place(links, demand, routes[path], PathPricer::Aim::cheapest, opening_cost, conversions_[path]);
    evaluation.conversions += conversions_[path].cost;
    for (const Site& site : conversions_[path].regenerators) {
      if (!site.is_node()) evaluation.conversions += opening_cost(site.link, site.hut);
    }
    for (const LinkIndex link : routes[path])
      evaluation.fibres += demand.wavelengths * links[link].fibres.unit_price();
  }
  if (pool.target_minutes) {
    evaluation.minutes = pricer_.minutes(links, demand, pool, routes, conversions_);
    evaluation.misses_target = evaluation.minutes > *pool.target_minutes * (1 - target_slack);
  }
  return evaluation;
}

}  // namespace lightplan::core
