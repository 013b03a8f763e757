#include "planning/joint/evaluator.hpp"

#include <algorithm>

#include "planning/joint/retuning.hpp"

namespace lightplan::core {

Evaluator::Evaluator(const ProblemData& data)
    : data_(&data),
      pricer_(data),
      opening_price_(Packing::of_openings(false, data.equipment).unit_price()),
      usages_(most_paths) {}

Evaluation Evaluator::evaluate(const std::vector<LitLink>& given_links, DemandIndex demand,
                               const CandidatePool& pool, const RouteSet& routes) {
  // A set that these lines leave no mode is judged on those that it would get.
  const auto has_a_mode = [&](const auto& links) {
    return (modes_along(given_links, links) & data_->modes_of(demand)) != 0;
  };
  const bool lines_do =
      data_->restores(demand, routes) ? has_a_mode(routes) : std::ranges::all_of(routes, has_a_mode);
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
  const Claims claims = data_->claims_of(demand, routes);
  const int paths = static_cast<int>(routes.size());
  const auto is_held = [&](int path) { return !claims.empty() && path + 1 == paths; };
  const auto slot_price = [&](int path) {
    double price = 0;
    for (const LinkIndex link : routes[path]) price += links[link].fibres->unit_price();
    return is_held(path) ? PathPricer::usual_share * price : price;
  };
  const auto place_path = [&](int path, PathPricer::Aim its_aim, ModeSet modes) {
    const PathPricer::Request request{demand,
                                      &routes[path],
                                      its_aim,
                                      modes,
                                      paths == 2 ? &usages_[1 - path] : nullptr,
                                      is_held(path) ? &claims : nullptr};
    return pricer_.place(
        links, request, [price = slot_price(path)](int slots) { return slots * price; }, opening_prices,
        usages_[path]);
  };
  const Carriers* held =
      claims.empty() ? nullptr
                     : cheapest_held_carriers(*data_, pricer_, demand, paths, [&](int path, ModeIndex mode) {
                         return place_path(path, PathPricer::Aim::cheapest, only_mode(mode)) ? pricer_.price()
                                                                                             : infinite;
                       });
  Evaluation evaluation;
  for (int path = 0; path < paths; ++path) {
    place_path(path, aim,
               held == nullptr ? every_mode
               : is_held(path) ? only_mode(held->mode)
                               : modes_that_light(*data_, demand, *held));
    const Usage& usage = usages_[path];
    evaluation.fibres += usage.carriers.slots * slot_price(path);
    evaluation.conversions += usage.cost;
    for (const Site& site : usage.regenerators) {
      if (!site.is_node())
        evaluation.conversions += opening_prices(usage.carriers.slots)(site.link, site.hut);
    }
  }
  return evaluation;
}

}  // namespace lightplan::core
