#include "planning/obstacles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "planning/leases.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

std::string point_name(const Network& network, const Link& link, int point) {
  if (point == 0) return network.nodes[link.from].name;
  return point > std::ssize(link.huts) ? network.nodes[link.to].name : "hut " + link.huts[point - 1].name;
}

/// Names what keeps the demand off a link.
Obstacle closure_of(const ProblemData& data, const Demand& demand, LinkIndex index) {
  const Network& network = data.network;
  const Link& link = network.links[index];
  if (!data.report_lines[index]) {
    return {fmt::format("it needs link {}, where {}", label(network, link), why_unlit(data, index)),
            "Add a hut there, or where there are huts, let one hold regenerators."};
  }
  if (link.leased && data.settings.lease_when == LeaseWhen::never) {
    return {fmt::format("it needs a lease, such as {}", label(network, link)), "Try --lease-when needed."};
  }
  if (capacity_of(link, data.equipment) < demand.wavelengths) {
    return {fmt::format("it needs link {}, which holds only {}", label(network, link),
                        count_of(capacity_of(link, data.equipment), "wavelength")),
            *link.max_fibres == 0 ? "Raise that link's max_fibres."
                                  : "Raise that link's max_fibres, or split the demand."};
  }
  for (const NodeIndex node : {link.from, link.to}) {
    if (std::ranges::count(demand.avoid_nodes, node) == 0) continue;
    return {fmt::format("it needs node {}, which it is to avoid", network.nodes[node].name),
            "Ease its avoid_nodes."};
  }
  return {fmt::format("it needs link {}, which it is to avoid", label(network, link)),
          "Ease its avoid_links."};
}

/// Nodes, or direct links, one of which every route crosses; nothing where risk groups are the cause.
std::vector<std::string> narrowest_cut(const ProblemData& data, RouteRules rules, const Protection& best) {
  const auto has_paths = [&](const Weights& km, int paths) {
    bool found = false;
    shortest_sets_by_flow(data.graph, km, {rules.from, rules.to, paths}, 1,
                          [&](const RouteSet&) { return found = true; });
    return found;
  };
  std::vector<std::string> names;
  if (has_paths(rules.km, best.paths() + 1)) return names;
  for (const Route& route : best.routes) {
    NodeIndex node = rules.from;
    for (const LinkIndex link : route) {
      node = data.network.links[link].other_end(node);
      Weights km = rules.km;
      for (const Graph::Arc& arc : data.graph.arcs_from(node)) {
        if (node != rules.to || arc.link == link) km[arc.link] = infinite;
      }
      if (has_paths(km, best.paths() - static_cast<int>(names.size()))) continue;
      names.push_back(node == rules.to ? "link " + data.network.links[link].id
                                       : data.network.nodes[node].name);
      rules.km = std::move(km);
      break;
    }
  }
  return names;
}

std::string topology_cause(const ProblemData& data, const RouteRules& rules, const Protection& best) {
  const Network& network = data.network;
  if (best.routes.empty()) return "no chain of links joins its ends";
  if (!best.proven) return "the search for better paths gave up, though they may exist";
  if (!best.is_full(2)) {
    const Overlap needed = unavoidable(data.graph, rules, best.routes[0]);
    if (best.paths() == 1) return "its only route crosses " + describe(network, needed);
    return needed == best.shared ? "no route avoids " + describe(network, needed)
                                 : "no two routes share less";
  }
  for (const NodeIndex end : {rules.from, rules.to}) {
    const auto links = std::ranges::count_if(
        data.graph.arcs_from(end), [&](const Graph::Arc& arc) { return rules.km[arc.link] != infinite; });
    if (links == best.paths()) {
      return fmt::format("{} has only {}, so no further path exists", network.nodes[end].name,
                         count_of(links, "link"));
    }
  }
  const std::vector<std::string> cut = narrowest_cut(data, rules, best);
  if (cut.empty()) return "any further path would share a risk group with another";
  return fmt::format("every route crosses one of {}, so no further path exists", list_of(cut, most_paths));
}

}  // namespace

Obstacle obstacle_of(const ProblemData& data, DemandIndex index, const Protection& best, int paths) {
  const Demand& demand = data.network.demands[index];
  const RouteRules rules = data.rules(index, true);
  RouteRules eased = rules;
  eased.most_km = infinite;
  if (demand.max_latency_ms) {
    const Protection unhurried = best_protection(data.graph, eased, paths);
    if (unhurried.better_than(best)) {
      double longest_km = 0;
      for (const Route& route : unhurried.routes)
        longest_km = std::max(longest_km, weight_of(route, rules.km));
      return {fmt::format("it would need a path slower than its highest latency of {} ms",
                          *demand.max_latency_ms),
              fmt::format("Raise its max_latency_ms to {:.1f}.",
                          std::ceil(10 * data.equipment.latency_ms(longest_km) * (1 - 1e-13)) / 10)};
    }
  }
  constexpr double last_resort_km = 1e8;
  for (LinkIndex link = 0; link < data.link_count(); ++link) {
    const Link& barred = data.network.links[link];
    if (eased.km[link] == infinite)
      eased.km[link] = last_resort_km + barred.km + std::min(barred.lease_cost, 1e7);
  }
  if (eased.km != rules.km) {
    const Protection unbound = best_protection(data.graph, eased, paths);
    for (const Route& route : unbound.better_than(best) ? unbound.routes : RouteSet()) {
      for (const LinkIndex link : route) {
        if (rules.km[link] == infinite) return closure_of(data, demand, link);
      }
    }
  }
  return {topology_cause(data, rules, best), all_pairs_would_add_offers(data.network)
                                                 ? "Add a link or a lease offer, or try --lease-all-pairs."
                                                 : "Add a link or a lease offer."};
}

std::string why_unlit(const ProblemData& data, LinkIndex index) {
  const Link& link = data.network.links[index];
  const LinkProfile& profile = data.profiles[index];
  const auto stretch = [&](int start, int end) {
    return fmt::format("the {:g} km from {} to {}", profile.km[end] - profile.km[start],
                       point_name(data.network, link, start), point_name(data.network, link, end));
  };
  for (int point = 0; point < profile.last_point(); ++point) {
    if (budget_for(profile.km[point + 1] - profile.km[point], data.equipment)) continue;
    return fmt::format("{} have no hut, and the longest link budget is {:g} km", stretch(point, point + 1),
                       data.equipment.link_budgets.back().span_km);
  }
  std::pair<int, int> longest;
  for (int start = 0, end = 1; end <= profile.last_point(); ++end) {
    if (profile.can_regenerate[end] == 0) continue;
    if (profile.pmd_ps2[end] - profile.pmd_ps2[start] > reach_limit(data.equipment).pmd_ps2) {
      return stretch(start, end) + " are over the PMD limit and have no hut for regenerators";
    }
    if (end - start > longest.second - longest.first) longest = {start, end};
    start = end;
  }
  return stretch(longest.first, longest.second) +
         " are over the noise limit and have no hut for regenerators";
}

}  // namespace lightplan::core
