#include "planning/bound/required_service.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lightplan::core {
namespace {

// The k most reliable paths of any set have at least the hazard of the lightest set of k. Given that, all
// paths are least often down together when the k-th has just the difference between two such sums.
int fewest_paths_for_target(const ProblemData& data, DemandIndex index, bool leases, int from, int to) {
  constexpr double scale = 1e9;  // Lifts hazards well above the flow's tie-breaking weight.
  const Demand& demand = data.network.demands[index];
  const Equipment& equipment = data.equipment;
  // Parts that tolerate failures do not add up along a path, and are left out. More carriers tolerate more.
  const bool has_tolerance = equipment.tolerated_wavelength_share > 0;
  const bool terminals_add_up = data.is_opaque() && !has_tolerance;
  const int carriers = std::ranges::min(data.carriers[index], {}, &Carriers::count).count;
  const int end_terminals = terminals_add_up || (has_tolerance && data.modes.size() > 1) ? 0 : 2 * carriers;
  Weights hazards = data.rules(index, leases).km;
  for (LinkIndex link = 0; link < data.link_count(); ++link) {
    if (hazards[link] == infinite) continue;
    Parts parts = data.counter.parts_of_link(link, data.optics[link].fewest_huts, carriers, terminals_add_up);
    if (equipment.tolerated_amplifiers > 0) parts.amplifiers = 0;
    hazards[link] = scale * std::min(1e3, -std::log1p(-path_unavailability(parts, equipment)));
  }

  DemandParts parts{.shared = {.oxcs = 2}};
  double sum_before = 0;
  for (int paths = 1; paths < to; ++paths) {
    const double sum =
        std::max(0.0, lightest_weight(data.graph, hazards, {demand.from, demand.to, paths})) / scale;
    parts.paths.push_back({.fibre_hazard = std::max(0.0, sum - sum_before),
                           .terminals = end_terminals,
                           .wavelengths = carriers});
    sum_before = sum;
    if (paths >= from && downtime_minutes(parts, equipment) <= *data.target_of(index)) return paths;
  }
  return to;
}

bool may_restore(const ProblemData& data, DemandIndex demand) {
  return data.settings.scheme_of(data.network.demands[demand]) > Scheme::dedicated;
}

// One lit path is down at least for its end terminals, and for each cut, while it is switched or until the
// repair.
int fewest_lit_paths_for_target(const ProblemData& data, DemandIndex index, bool leases) {
  const Demand& demand = data.network.demands[index];
  const Equipment& equipment = data.equipment;
  Weights down = data.rules(index, leases).km;
  for (LinkIndex link = 0; link < data.link_count(); ++link) {
    const LitLink& lit = data.safest_links[link];
    if (down[link] != infinite)
      down[link] = std::min(lit.fibre_hazard, lit.cuts_per_hour * equipment.restoration_minutes / 60);
  }
  const int carriers = std::ranges::min(data.carriers[index], {}, &Carriers::count).count;
  const Parts least{.fibre_hazard = data.graph.distances(demand.from, down)[demand.to],
                    .terminals = equipment.tolerated_wavelength_share > 0 ? 0 : 2 * carriers,
                    .wavelengths = carriers};
  return downtime_minutes({.shared = {.oxcs = 2}, .paths = {least}}, equipment) >
                 *data.target_of(index) * (1 + 1e-6)
             ? 2
             : 1;
}

}  // namespace

double lightest_weight(const Graph& graph, const Weights& weights, const SetRequest& request) {
  double weight = infinite;
  shortest_sets_by_flow(graph, weights, request, 1, [&](const RouteSet& routes) {
    weight = weight_of(routes, weights);
    return false;
  });
  // The flow's tie-breaking may have hidden a set that is lighter by this much.
  return weight - hop_weight * request.paths * graph.node_count();
}

RequiredService required_service(const ProblemData& data, const Outcome& outcome, DemandIndex demand,
                                 bool in_haste) {
  const Protection given = data.protection_of(demand, routes_of(outcome.plan.demands[demand].paths));
  const int asked = data.paths_asked(demand);
  const bool on_target = outcome.over_target[demand] == 0;
  const bool owned_links_do = given.is_full(asked) && on_target && !data.uses_lease(given.routes);
  // A demand over its target has the most reliable set, which fewer paths would not match.
  RequiredService service{
      on_target ? std::min(given.paths(), asked) : given.paths(),
      data.has_offers && (data.settings.lease_when == LeaseWhen::cheaper || !owned_links_do), given.shared};
  if (may_restore(data, demand)) {
    // Without its restoration path a design is valid and no dearer, so the bound holds it to the lit ones.
    service.paths = std::min(service.paths,
                             std::max(1, std::min(given.paths(), asked) - (given.paths() >= asked ? 1 : 0)));
    if (service.paths > 0 && on_target && data.target_of(demand) && !in_haste)
      service.paths = std::max(service.paths, fewest_lit_paths_for_target(data, demand, service.leases));
    if (service.paths < 2) service.overlap = {};
    return service;
  }
  if (given.is_full(asked + 1) && on_target && data.target_of(demand) && !in_haste)
    service.paths = fewest_paths_for_target(data, demand, service.leases, asked, given.paths());
  return service;
}

RequiredSet required_set(const ProblemData& data, const RouteRules& rules, const RequiredService& service) {
  const Overlap& overlap = service.overlap;
  SetRequest request{rules.from, rules.to, service.paths, overlap};
  const Overlap forced = unavoidable_part(data.graph, rules, overlap);
  if (forced == overlap) return {request};

  const auto all_of = [](std::size_t count) {
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
  };
  if (forced.links != overlap.links) request.may_share.links = all_of(data.network.links.size());
  request.may_share.risks = all_of(data.network.risks.size());
  request.may_share.nodes = all_of(data.network.nodes.size());
  return {request, overlap};
}

}  // namespace lightplan::core
