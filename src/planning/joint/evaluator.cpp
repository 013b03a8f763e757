#include "planning/joint/evaluator.hpp"

#include <algorithm>

namespace lightplan::core {

Evaluator::Evaluator(const ProblemData& data)
    : data_(&data),
      pricer_(data),
      opening_price_(Packing::of_openings(false, data.equipment).unit_price()),
      usages_(most_paths) {}

Evaluation Evaluator::evaluate(const std::vector<LitLink>& given_links, DemandIndex demand,
                               const CandidatePool& pool, const RouteSet& routes) {
  // A set that these lines leave no mode is judged on those that it would get.
  const bool lines_do = std::ranges::all_of(routes, [&](const Route& route) {
    return (modes_along(given_links, route) & data_->modes_of(demand)) != 0;
  });
  const std::vector<LitLink>& links = lines_do ? given_links : data_->safest_links;
  Evaluation evaluation = place(links, demand, routes, PathPricer::Aim::cheapest);
  if (!pool.target_minutes) return evaluation;
  const auto rate = [&] {
    evaluation.minutes = pricer_.minutes(links, demand, pool, routes, usages_);
    evaluation.misses_target = pool.misses_target(evaluation.minutes);
  };
  rate();
  // With one mode and every opening at one price, the cheapest sites are the fewest, and so the most
  // reliable.
  if (evaluation.misses_target && (pool.may_overlap || data_->carriers[demand].size() > 1)) {
    evaluation = place(links, demand, routes, PathPricer::Aim::most_reliable);
    rate();
  }
  return evaluation;
}

Evaluation Evaluator::place(const std::vector<LitLink>& links, DemandIndex demand, const RouteSet& routes,
                            PathPricer::Aim aim) {
  const auto opening_prices = [&](int slots) {
    return [&, slots](LinkIndex link, HutIndex) { return slots * opening_price_ * links[link].price_factor; };
  };
  Evaluation evaluation;
  for (std::size_t path = 0; path < routes.size(); ++path) {
    double slot_price = 0;
    for (const LinkIndex link : routes[path]) slot_price += links[link].fibres->unit_price();
    Usage& usage = usages_[path];
    const PathPricer::Request request{demand, &routes[path], aim, every_mode,
                                      routes.size() == 2 ? &usages_[1 - path] : nullptr};
    static_cast<void>(
        pricer_.place(links, request, [&](int slots) { return slots * slot_price; }, opening_prices, usage));
    evaluation.fibres += usage.carriers.slots * slot_price;
    evaluation.conversions += usage.cost;
    for (const Site& site : usage.regenerators) {
      if (!site.is_node())
        evaluation.conversions += opening_prices(usage.carriers.slots)(site.link, site.hut);
    }
  }
  return evaluation;
}

}  // namespace lightplan::core
