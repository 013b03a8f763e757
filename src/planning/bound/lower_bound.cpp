#include "planning/bound/lower_bound.hpp"

#include <algorithm>
#include <cmath>

#include "availability/parts.hpp"
#include "planning/bound/rounding.hpp"
#include "planning/relaxation/cheapest_set.hpp"

namespace lightplan::core {
namespace {

/// The weight of the lightest set, or `infinite`.
double lightest_weight(const Graph& graph, const Weights& weights, const SetRequest& request) {
  double weight = infinite;
  shortest_sets_by_flow(graph, weights, request, 1, [&](const RouteSet& routes) {
    weight = weight_of(routes, weights);
    return false;
  });
  // The flow's tie-breaking may have hidden a set that is lighter by this much.
  return weight - hop_weight * request.paths * graph.node_count();
}

}  // namespace

LowerBound::LowerBound(const ProblemData& data) : data_(data), linear_(data), demands_(data.demand_count()) {
  for (const LinkProfile& profile : data.profiles) {
    const SpanReach longest(profile, data.equipment.link_budgets.back());
    fewest_huts_.push_back(longest.bridges_every_gap() ? static_cast<int>(longest.fewest_huts().size()) : 0);
  }
}

// The k most reliable paths of any set have at least the hazard of the lightest set of k. Given that, all
// paths are least often down together when the k-th has just the difference between two such sums.
int LowerBound::fewest_paths_for_target(DemandIndex index, bool leases, int from, int to) const {
  constexpr double scale = 1e9;  // Lifts hazards well above the flow's tie-breaking weight.
  const Demand& demand = data_.network.demands[index];
  const Equipment& equipment = data_.equipment;
  // Parts that tolerate failures do not add up along a path, and are left out.
  const bool terminals_add_up = data_.is_opaque() && equipment.tolerated_wavelength_share == 0;
  Weights hazards = data_.rules(index, leases).km;
  for (LinkIndex link = 0; link < data_.link_count(); ++link) {
    if (hazards[link] == infinite) continue;
    const Parts parts{.fibre_hazard = fibre_hazard(data_.network.links[link], equipment),
                      .amplifiers = equipment.tolerated_amplifiers == 0 ? 2 + fewest_huts_[link] : 0,
                      .muxes = 2,
                      .terminals = terminals_add_up ? 2 * demand.wavelengths : 0};
    hazards[link] =
        scale * std::min(1e3, -std::log1p(-path_unavailability(parts, demand.wavelengths, equipment)));
  }
  DemandParts parts{demand.wavelengths, {.oxcs = 2}};
  double sum_before = 0;
  for (int paths = 1; paths < to; ++paths) {
    const double sum =
        std::max(0.0, lightest_weight(data_.graph, hazards, {demand.from, demand.to, paths})) / scale;
    parts.paths.push_back({.fibre_hazard = std::max(0.0, sum - sum_before),
                           .terminals = terminals_add_up ? 0 : 2 * demand.wavelengths});
    sum_before = sum;
    if (paths >= from && downtime_minutes(parts, data_.equipment) <= *data_.target_of(index)) return paths;
  }
  return to;
}

RequiredService LowerBound::required_service(const Outcome& outcome, DemandIndex index) const {
  const Demand& demand = data_.network.demands[index];
  const RouteSet routes = routes_of(outcome.plan.demands[index]);
  const int given = static_cast<int>(routes.size());
  const int asked = data_.settings.paths_of(demand);
  const Overlap shared = overlap_of(data_.network, demand.from, routes);
  const bool disjoint = shared.empty();
  const bool owned_links_do =
      given >= asked && disjoint && outcome.over_target[index] == 0 && !data_.uses_lease(routes);
  // A demand over its target has the most reliable set, which fewer paths would not match.
  RequiredService required{
      outcome.over_target[index] != 0 ? given : std::min(given, asked),
      data_.has_offers && (data_.settings.lease_when == LeaseWhen::cheaper || !owned_links_do), shared};
  if (given > asked && disjoint && outcome.over_target[index] == 0 && data_.target_of(index)) {
    required.paths = fewest_paths_for_target(index, required.leases, asked, given);
  }
  return required;
}

LowerBound::Additive LowerBound::additive_bound(const RouteRules& rules, const SetRequest& request,
                                                int mixes) const {
  Additive best;
  for (int mix = 0; mix < mixes; ++mix) {
    const double weight = lightest_weight(data_.graph, rules.restrict(linear_.weights(mix)), request);
    const double cost = weight + request.paths * linear_.path_constant(mix);
    if (cost > best.cost) best = {cost, mix};
  }
  return best;
}

void LowerBound::tighten(const Outcome& outcome, std::int64_t work) {
  for_each_with_heuristic(data_, linear_, [&](DemandIndex index, const Heuristic& heuristic) {
    DemandBound& bound = demands_[index];
    const RequiredService required = required_service(outcome, index);
    const bool is_new = required != bound.required;
    if (is_new) {
      bound = {required};
      with_rounding_ = 0;
    }
    if (required.paths == 0 || bound.work >= work) return;
    bound.work = work;

    const RouteRules rules = data_.rules(index, required.leases);
    const RouteSet given = routes_of(outcome.plan.demands[index]);
    const Overlap& shared = required.shared;
    // Where the paths share more than every route must, another design might share something else.
    const bool sharing_is_forced = shared.empty() || unavoidable(data_.graph, rules, given[0]) == shared;
    const int paths = sharing_is_forced ? required.paths : 1;
    bound.request = {rules.from, rules.to, paths, shared};
    bound.copies = required.paths / paths;
    const auto raise_to = [&](double cost) {
      bound.per_wavelength = std::max(bound.per_wavelength, bound.copies * cost);
    };

    const bool hurried = data_.control.should_stop();
    if (data_.is_opaque() || hurried) {
      if (is_new) raise_to(additive_bound(rules, bound.request, std::min(2, linear_.mix_count())).cost);
      return;
    }
    SetSearch search(data_, linear_, heuristic, index, rules, shared, work);
    raise_to(search.least_cost(paths, search.cost_of(given, paths)));
    bound.sets = search.found();
    if (search.has_work_left()) {
      bound.work = std::numeric_limits<std::int64_t>::max();
    } else if (is_new) {
      raise_to(additive_bound(rules, bound.request, linear_.mix_count()).cost);
    }
  });
}

void LowerBound::add_rounding(const Outcome& outcome, double work) {
  // Below this gap there is too little to gain for the time.
  // All-optical paths are priced by a weaker, additive rule here, which gives some of the gain back.
  const double small_gap = !data_.is_opaque()                                        ? 0.07
                           : data_.settings.gap || data_.settings.time_limit_seconds ? 0
                                                                                     : 0.004;
  if (outcome.cost <= value() * (1 + small_gap)) return;
  if (data_.demand_count() * rounding_work_a_demand(data_) > work) return;
  std::vector<Traffic> traffic;
  double constant = 0;
  for (DemandIndex index = 0; index < data_.demand_count(); ++index) {
    const DemandBound& bound = demands_[index];
    if (bound.required.paths == 0) continue;
    const RouteRules rules = data_.rules(index, bound.required.leases);
    const int mix = additive_bound(rules, bound.request, linear_.mix_count()).mix;
    traffic.push_back({bound.request, bound.copies * data_.network.demands[index].wavelengths,
                       rules.restrict(linear_.weights(mix))});
    constant += traffic.back().wavelengths * bound.request.paths * linear_.path_constant(mix);
  }
  with_rounding_ = std::max<double>(
      with_rounding_,
      constant + bound_with_rounding(data_, fewest_huts_, traffic, outcome.cost - constant, work));
}

double LowerBound::value() const {
  double total = 0;
  std::vector<char> has_oxc(data_.graph.node_count());
  for (DemandIndex index = 0; index < data_.demand_count(); ++index) {
    const Demand& demand = data_.network.demands[index];
    total += demand.wavelengths * demands_[index].per_wavelength;
    if (demands_[index].required.paths > 0) has_oxc[demand.from] = has_oxc[demand.to] = 1;
  }
  constexpr double rounding = 1e-9;
  return (std::max<double>(total, with_rounding_) +
          std::ranges::count(has_oxc, 1) * data_.equipment.oxc_price) *
         (1 - rounding);
}

}  // namespace lightplan::core
