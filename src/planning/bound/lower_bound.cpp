#include "planning/bound/lower_bound.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "planning/relaxation/cheapest_set.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {

namespace {

/// The share of the bound that is given up, so that rounding never lifts it above the optimum.
constexpr double rounding = 1e-9;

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

/// A min-cost flow, in the mix under which one path is dearest.
double additive_bound(const ProblemData& data, const Heuristic& heuristic, DemandIndex demand,
                      const RouteRules& rules, const SetRequest& request) {
  const LinearPrices& linear = heuristic.linear();
  const ByMix& alone = heuristic.from(rules.from, data.carriers[demand].front().mode);
  const auto mix =
      static_cast<int>(std::max_element(alone.begin(), alone.begin() + linear.mix_count()) - alone.begin());
  return lightest_weight(data.graph, rules.restrict(linear.weights(demand, mix)), request) +
         request.paths * linear.path_constant(demand, mix);
}

}  // namespace

LowerBound::LowerBound(const ProblemData& data, const std::vector<int>& loads)
    : data_(data), linear_(data, slot_charges(data, loads)), demands_(data.demand_count()) {}

std::vector<DemandIndex> LowerBound::require_services(const Outcome& outcome, std::int64_t work) {
  std::vector<char> is_new(demands_.size());
  const bool hurried = data_.control.should_stop();
  parallel_for(data_.demand_count(), data_.settings.threads, [&](DemandIndex demand) {
    DemandBound& bound = demands_[demand];
    // Haste must not undo what is already proven of a demand.
    const RequiredService service =
        required_service(data_, outcome, demand, data_.control.should_stop() && bound.work == 0);
    if (service == bound.service) return;
    bound = {service};
    is_new[demand] = 1;
    if (service.paths > 0) bound.set = required_set(data_, data_.rules(demand, service.leases), service);
  });
  if (std::ranges::count(is_new, 1) > 0) lagrangian_.reset();
  std::vector<DemandIndex> open;
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    const DemandBound& bound = demands_[demand];
    if (bound.service.paths > 0 && bound.work < work && (!hurried || bound.work == 0)) open.push_back(demand);
  }
  return open;
}

void LowerBound::tighten(const Outcome& outcome, std::int64_t work, const std::function<void()>& meanwhile) {
  for_each_with_heuristic(
      data_, linear_, require_services(outcome, work),
      [&](DemandIndex demand, const Heuristic& heuristic) {
        DemandBound& bound = demands_[demand];
        const bool hurried = data_.control.should_stop();
        const bool is_new = std::exchange(bound.work, work) == 0;
        const RouteRules rules = data_.rules(demand, bound.service.leases);
        const SetRequest& request = bound.set.request;
        const auto raise_to = [&](double cost) { bound.cost = std::max(bound.cost, cost); };
        if (hurried) {
          // The cheapest route of any mode, which the heuristic already knows.
          raise_to(request.paths * least_path_cost(data_, heuristic, demand));
        } else if (data_.is_opaque() && data_.carriers[demand].size() == 1 && !bound.set.most_overlap) {
          if (is_new) raise_to(additive_bound(data_, heuristic, demand, rules, request));
        } else {
          SetSearch search(data_, heuristic, demand, rules, request.may_share, work, bound.set.most_overlap);
          raise_to(search.least_cost(
              request.paths, search.cost_of(routes_of(outcome.plan.demands[demand].paths), request.paths)));
          for (const PricedSet& found : search.found()) bound.found.push_back(routes_of(found));
          if (search.was_exact()) {
            bound.work = std::numeric_limits<std::int64_t>::max();
          } else if (is_new) {
            raise_to(additive_bound(data_, heuristic, demand, rules, request));
          }
        }
      },
      meanwhile);
}

bool LowerBound::add_tolls(const Outcome& outcome, double wanted_gap, const Lagrangian::Budget& budget) {
  const double enough = outcome.cost / (1 + wanted_gap);
  if (data_.control.should_stop() || value() >= enough || Lagrangian::least_work(data_) > budget.work)
    return false;
  data_.control.report("proving a lower bound");
  if (!lagrangian_) {
    std::vector<TolledSet> sets;
    for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
      const DemandBound& bound = demands_[demand];
      if (bound.service.paths == 0) continue;
      RouteSet example = routes_of(outcome.plan.demands[demand].paths);
      example.resize(bound.service.paths);
      sets.push_back({demand, bound.service.leases, bound.set, std::move(example)});
    }
    lagrangian_.emplace(data_, std::move(sets));
  }
  lagrangian_->improve(outcome.cost - oxc_cost(), enough * (1 + 2 * rounding) - oxc_cost(), budget);
  return value() < enough;
}

std::vector<std::vector<RouteSet>> LowerBound::favourites() const {
  return lagrangian_ ? lagrangian_->favourites() : std::vector<std::vector<RouteSet>>();
}

double LowerBound::oxc_cost() const {
  std::vector<char> has_oxc(data_.graph.node_count());
  for (DemandIndex index = 0; index < data_.demand_count(); ++index) {
    const Demand& demand = data_.network.demands[index];
    if (demands_[index].service.paths > 0) has_oxc[demand.from] = has_oxc[demand.to] = 1;
  }
  double cost = 0;
  for (std::size_t node = 0; node < has_oxc.size(); ++node)
    cost += has_oxc[node] > data_.standing.has_oxc[2 * node] ? data_.equipment.oxc_price : 0;
  return cost;
}

double LowerBound::value() const {
  double total = 0;
  for (const DemandBound& bound : demands_) total += bound.cost;
  for (LinkIndex link = 0; link < data_.link_count(); ++link) {
    total -= linear_.charge_of(link).free_slots *
             slot_price(data_.network.links[link], data_.optics[link].fewest_huts, data_.equipment);
  }
  if (lagrangian_) total = std::max(total, lagrangian_->value());
  return std::max(0.0, total + oxc_cost()) * (1 - rounding);
}

}  // namespace lightplan::core
