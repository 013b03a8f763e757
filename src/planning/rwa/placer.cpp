#include "planning/rwa/placer.hpp"

#include <algorithm>

namespace lightplan::core {
namespace {

// In steps, for a path of the mean width: a link's first toll, and its rise for each path ejected there.
constexpr double first_toll = 0.3;
constexpr double toll_rise = 0.02;
/// Worths must be above 0 even where regenerators are free.
constexpr double least_regenerator_price = 1e-3;

}  // namespace

Placer::Placer(const PackingProblem& problem, Random& random)
    : problem_(problem),
      data_(problem.data),
      random_(random),
      map_(data_.problem, data_.standing, problem.start, problem.links),
      fitter_(data_, problem.links, map_),
      router_(data_.graph, map_),
      packed_(data_, map_),
      regenerator_price_(
          std::max(least_regenerator_price,
                   std::ranges::min_element(data_.modes, {}, &Mode::regenerator_price)->regenerator_price)),
      urgencies_(data_.demand_count()),
      tolls_(data_.link_count()) {
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    mean_gbps_ += gbps_of(data_.network.demands[demand], data_.equipment) / data_.demand_count();
    if (problem.choices[demand].paths() > 0)
      mean_slots_ += 1.0 * data_.narrowest(demand).slots / data_.demand_count();
  }
}

bool Placer::has_extras(const FittedPath& path) const {
  return path.converts || std::ranges::any_of(path.seats, [&](const Seat& seat) {
           return map_.is_extra(seat.part.link, seat.fibre);
         });
}

void Placer::set_worth(DemandIndex demand) {
  constexpr double only_path_factor = 2;
  const bool has_only_one = packed_.count(demand) == 1 && problem_.choices[demand].paths() > 1;
  const double rate = gbps_of(data_.network.demands[demand], data_.equipment) / mean_gbps_;
  packed_.set_worth(demand, (has_only_one ? only_path_factor : 1) * rate * urgencies_[demand]);
}

void Placer::reset_worths(double step) {
  step_price_ = step * regenerator_price_;
  std::ranges::fill(urgencies_, step_price_);
  std::ranges::fill(tolls_, first_toll * step_price_ / mean_slots_);
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) set_worth(demand);
  work_ += 4 * data_.demand_count();
}

void Placer::urge(DemandIndex demand, double step) {
  step_price_ = step * regenerator_price_;
  urgencies_[demand] += step_price_ * random_.uniform(0.5, 1.5);
}

std::vector<Route> Placer::routes_for(DemandIndex demand) {
  constexpr int known_routes = 4;
  // How often a route is sought as if the demand were regenerated where it is not, and the other way round.
  constexpr double unusual_share = 0.1;
  const RouteChoices& choices = problem_.choices[demand];
  const RouteSet others = packed_.routes_of(demand);
  std::vector<Route> routes = choices.known_beside(others, known_routes, random_);
  work_ += 100 + 2 * data_.link_count();
  if (!choices.takes_new_routes()) return routes;
  const RouteRules rules = choices.rules();
  const int slots = data_.narrowest(demand).slots;
  Weights weights = rules.restrict(problem_.linear.weights(demand, data_.is_opaque() ? 0 : 1));
  for (LinkIndex link = 0; link < data_.link_count(); ++link) weights[link] += slots * tolls_[link];
  choices.close_beside(others, weights);
  const bool keeps_slots = choices.is_regenerated() == random_.chance(unusual_share);
  std::optional<Route> found =
      router_.cheapest_route(rules, std::move(weights), std::min(slots, map_.slots()), keeps_slots);
  if (found && std::ranges::count(routes, *found) == 0 && choices.allows(rules, others, *found))
    routes.insert(routes.begin(), std::move(*found));
  return routes;
}

bool Placer::place(DemandIndex demand, Room room, const std::optional<Route>& own) {
  map_.allow_ejection(room == Room::any);
  packed_.set_worth(demand, infinite);
  std::vector<Route> routes = routes_for(demand);
  if (own) routes.insert(routes.begin(), *own);
  std::optional<FittedPath> best;
  for (const Route& route : routes) {
    if (auto fitted = fitter_.fit(demand, route, problem_.choices[demand].modes(), tolls_,
                                  best ? best->price : infinite))
      best = std::move(fitted);
  }
  const bool is_placed = best && (room != Room::free_with_no_extras || !has_extras(*best));
  if (is_placed) add(demand, std::move(*best));
  set_worth(demand);
  return is_placed;
}

void Placer::place_as_given(DemandIndex demand, const Path& path) {
  map_.allow_ejection(false);
  std::optional<FittedPath> fitted =
      path.blocks.empty() ? fitter_.fit(demand, path.links, only_mode(path.mode), tolls_, infinite)
                          : fitter_.as_it_is(demand, path);
  if (fitted) add(demand, std::move(*fitted));
  set_worth(demand);
}

void Placer::settle(DemandIndex demand) {
  FittedPath before = packed_.remove(demand, 0);
  if (place(demand, Room::free, before.path.links)) return;
  add(demand, std::move(before));
  set_worth(demand);
}

void Placer::start_again(DemandIndex demand) {
  const RouteChoices& choices = problem_.choices[demand];
  while (packed_.count(demand) > 0) packed_.remove(demand, 0);
  map_.allow_ejection(true);
  for (const Route& route : choices.first_set()) {
    if (auto fitted = fitter_.fit(demand, route, choices.modes(), tolls_, infinite))
      add(demand, std::move(*fitted));
  }
  if (!data_.keeps_via(demand, packed_.routes_of(demand))) packed_.remove(demand, 0);
  set_worth(demand);
}

void Placer::add(DemandIndex demand, FittedPath path) {
  for (const auto& [other, link] : packed_.add(demand, std::move(path))) {
    set_worth(other);
    tolls_[link] += toll_rise * step_price_ / mean_slots_;
    ejected_.push_back(other);
  }
}

}  // namespace lightplan::core
