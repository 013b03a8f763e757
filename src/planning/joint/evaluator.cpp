#include "planning/joint/evaluator.hpp"

namespace lightplan::core {

Appraiser::Appraiser(const Groundwork& ground)
    : ground_(&ground),
      pricer_(ground),
      opening_price_(Packing::of_openings(false, ground.equipment).unit_price()),
      conversions_(most_paths) {}

Appraisal Appraiser::appraise(const std::vector<LitLink>& links, DemandIndex index, const Pool& pool,
                              const RouteSet& routes) {
  const Demand& demand = ground_->network.demands[index];
  const auto opening_cost = [&](LinkIndex link, HutIndex) {
    return demand.wavelengths * opening_price_ * ground_->equipment.price_factor(links[link].leased);
  };
  // With every opening at one price, the cheapest sites are as a rule the fewest, and so the most reliable.
  Appraisal appraisal;
  for (std::size_t path = 0; path < routes.size(); ++path) {
    pricer_.place(links, demand, routes[path], PathPricer::Aim::cheapest, opening_cost, conversions_[path]);
    appraisal.conversions += conversions_[path].cost;
    for (const Site& site : conversions_[path].regenerators) {
      if (!site.is_node()) appraisal.conversions += opening_cost(site.link, site.hut);
    }
    for (const LinkIndex link : routes[path])
      appraisal.fibres += demand.wavelengths * links[link].fibres.unit_price();
  }
  if (pool.target_minutes) {
    appraisal.minutes = pricer_.minutes(links, demand, pool, routes, conversions_);
    appraisal.misses_target = appraisal.minutes > *pool.target_minutes * (1 - target_slack);
  }
  return appraisal;
}

}  // namespace lightplan::core
