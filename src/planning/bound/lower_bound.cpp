#include "planning/bound/lower_bound.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "planning/bound/fixed_charges.hpp"
#include "planning/bound/rounding.hpp"
#include "planning/relaxation/cheapest_set.hpp"

namespace lightplan::core {

namespace {

// With f slots free on standing fibres, a load of x costs at least the price of x - f slots. No path is
// narrower than s, so it also costs at least the share 1 - f/s of the price of all x. The first is the
// tighter where the load is well past f, and needs the credit for f.
std::vector<SlotCharge> slot_charges(const ProblemData& data, const std::vector<int>& loads) {
  int narrowest = data.is_fractional ? 1 : std::numeric_limits<int>::max();
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    if (!data.carriers[demand].empty()) narrowest = std::min(narrowest, data.narrowest(demand).slots);
  }
  std::vector<SlotCharge> charges;
  for (const StandingLink& link : data.standing.links) {
    const int load = loads[charges.size()];
    charges.push_back(load >= 2 * link.free_slots && load > narrowest
                          ? SlotCharge{1, link.free_slots}
                          : SlotCharge{std::max(0.0, 1 - 1.0 * link.free_slots / narrowest)});
  }
  return charges;
}

}  // namespace

LowerBound::LowerBound(const ProblemData& data, const std::vector<int>& loads)
    : data_(data), linear_(data, slot_charges(data, loads)), demands_(data.demand_count()) {}

LowerBound::Additive LowerBound::additive_bound(DemandIndex demand, const RouteRules& rules,
                                                int mixes) const {
  const SetRequest& request = demands_[demand].set.request;
  Additive best;
  for (int mix = 0; mix < mixes; ++mix) {
    const double weight = lightest_weight(data_.graph, rules.restrict(linear_.weights(demand, mix)), request);
    const double cost = weight + request.paths * linear_.path_constant(demand, mix);
    if (cost > best.cost) best = {cost, mix};
  }
  return best;
}

void LowerBound::tighten(const Outcome& outcome, std::int64_t work) {
  for_each_with_heuristic(data_, linear_, [&](DemandIndex demand, const Heuristic& heuristic) {
    DemandBound& bound = demands_[demand];
    const bool hurried = data_.control.should_stop();
    // Haste must not undo what is already proven of a demand.
    const RequiredService service = required_service(data_, outcome, demand, hurried && bound.work == 0);
    const bool is_new = service != bound.service;
    if (is_new) {
      bound = {service};
      with_waste_ = 0;
    }
    if (service.paths == 0 || bound.work >= work || (hurried && !is_new)) return;
    bound.work = work;

    const RouteRules rules = data_.rules(demand, service.leases);
    if (is_new) bound.set = required_set(data_, rules, service);
    const SetRequest& request = bound.set.request;
    const auto raise_to = [&](double cost) { bound.cost = std::max(bound.cost, cost); };
    if (hurried) {
      // The cheapest route of any mode, which the heuristic already knows.
      raise_to(request.paths * least_path_cost(data_, heuristic, demand));
    } else if (data_.is_opaque() && data_.carriers[demand].size() == 1 && !bound.set.most_overlap) {
      if (is_new) raise_to(additive_bound(demand, rules, 1).cost);
    } else {
      SetSearch search(data_, heuristic, demand, rules, request.may_share, work, bound.set.most_overlap);
      raise_to(search.least_cost(
          request.paths, search.cost_of(routes_of(outcome.plan.demands[demand].paths), request.paths)));
      bound.found = search.found();
      if (search.has_work_left()) {
        bound.work = std::numeric_limits<std::int64_t>::max();
      } else if (is_new) {
        raise_to(additive_bound(demand, rules, linear_.mix_count()).cost);
      }
    }
  });
}

void LowerBound::add_waste(const Outcome& outcome, double work) {
  if (data_.control.should_stop()) return;
  // Where a demand has a choice of widths, a link could always claim the one that fills its modules.
  if (data_.modes.size() == 1 && !data_.is_fractional) add_rounding(outcome, work);
  add_fixed_charges(outcome, work);
}

void LowerBound::add_rounding(const Outcome& outcome, double work) {
  // Below this gap there is too little to gain for the time.
  // All-optical paths are priced by a weaker, additive rule here, which gives some of the gain back.
  const bool tries_hard = data_.settings.gap || data_.settings.time_limit_seconds;
  const double small_gap = !data_.is_opaque() ? 0.07 : tries_hard ? 0 : 0.004;
  if (outcome.cost <= value() * (1 + small_gap) ||
      data_.demand_count() * rounding_work_a_demand(data_) > work)
    return;

  std::vector<PricedDemand> traffic;
  double constant = 0;
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    const DemandBound& bound = demands_[demand];
    if (bound.service.paths == 0) continue;
    const RouteRules rules = data_.rules(demand, bound.service.leases);
    const int mix = additive_bound(demand, rules, linear_.mix_count()).mix;
    traffic.push_back(
        {bound.set.request, data_.narrowest(demand).slots, rules.restrict(linear_.weights(demand, mix))});
    constant += bound.service.paths * linear_.path_constant(demand, mix);
  }
  with_waste_ = std::max<double>(
      with_waste_,
      constant + bound_with_rounding(data_, traffic, outcome.cost - constant - std::min(0.0, constant_cost()),
                                     work));
}

void LowerBound::add_fixed_charges(const Outcome& outcome, double work) {
  // It can gain about what the design's own links leave unpaid.
  constexpr double small_gain = 0.02;
  if (std::min(outcome.cost - value(), unpaid_fixed_charges(data_, outcome.plan)) <=
      small_gain * outcome.cost)
    return;
  std::vector<ChargedSet> sets;
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    const DemandBound& bound = demands_[demand];
    if (bound.service.paths == 0) continue;
    RouteSet example = routes_of(outcome.plan.demands[demand].paths);
    example.resize(bound.service.paths);
    sets.push_back({demand, bound.service.leases, bound.set, std::move(example)});
  }
  with_waste_ = std::max<double>(
      with_waste_, bound_with_fixed_charges(data_, linear_, sets, outcome.cost - constant_cost(), work));
}

double LowerBound::constant_cost() const {
  std::vector<char> has_oxc(data_.graph.node_count());
  for (DemandIndex index = 0; index < data_.demand_count(); ++index) {
    const Demand& demand = data_.network.demands[index];
    if (demands_[index].service.paths > 0) has_oxc[demand.from] = has_oxc[demand.to] = 1;
  }
  double cost = 0;
  for (std::size_t node = 0; node < has_oxc.size(); ++node)
    cost += has_oxc[node] > data_.standing.has_oxc[2 * node] ? data_.equipment.oxc_price : 0;
  for (LinkIndex link = 0; link < data_.link_count(); ++link) {
    cost -= linear_.charge_of(link).free_slots *
            slot_price(data_.network.links[link], data_.optics[link].fewest_huts, data_.equipment);
  }
  return cost;
}

double LowerBound::value() const {
  double total = 0;
  for (const DemandBound& bound : demands_) total += bound.cost;
  constexpr double rounding = 1e-9;
  return std::max(0.0, std::max<double>(total, with_waste_) + constant_cost()) * (1 - rounding);
}

}  // namespace lightplan::core
