#include "planning/joint/path_pricer.hpp"

#include <algorithm>

namespace lightplan::core {

double PathPricer::hut_risk(const Request& request, const Site& hut) {
  constexpr double alone = 0.01;
  constexpr double with_the_partner = 10;
  const bool is_common =
      request.partner != nullptr && std::ranges::count(request.partner->regenerators, hut) > 0;
  return is_common ? with_the_partner : alone;
}

double PathPricer::least_terminal_cost(const Carriers& carriers) const {
  const double least_factor = std::min(1.0, data_->equipment.price_factor(data_->has_offers));
  return 2 * carriers.count * data_->modes[carriers.mode].terminal_price * least_factor;
}

double PathPricer::spare_price(const Request& request, const Spare& spare, const Carriers& carriers) {
  // Even a spare that a pool has already makes rivals, and may be of more use to another.
  constexpr double least_share = 0.02;
  const double whole = carriers.count * data_->prices.price_of(spare, carriers.mode);
  work_ += 2;
  if (request.ledger == nullptr) return usual_share * whole;
  return least_share * whole + request.ledger->price_of_spare(spare, carriers, *request.claims);
}

double PathPricer::unavailability(const Usage& usage) const {
  return path_unavailability(data_->counter.parts_of(usage), data_->equipment);
}

double PathPricer::minutes(const std::vector<LitLink>& links, DemandIndex demand, const CandidatePool& pool,
                           const RouteSet& routes, const std::vector<Usage>& usages) {
  parts_.shared = {.oxcs = 2};
  parts_.paths.clear();
  parts_.restores = usages[routes.size() - 1].restores();
  parts_.rival_hazard = pool.allowance.rival_hazard;
  for (std::size_t path = 0; path < routes.size(); ++path) {
    parts_.paths.push_back(data_->counter.parts_of(usages[path], pool.allowance.fibres));
    work_ += 15;
  }
  if (pool.may_overlap && routes.size() == 2) {
    data_->counter.separate_common_parts(links, data_->start_of(demand), routes, usages,
                                         pool.allowance.fibres, parts_);
    work_ += 200;
  }
  return downtime_minutes(parts_, data_->equipment);
}

}  // namespace lightplan::core
