#include "routing/protection.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "routing/conflict_search.hpp"

namespace lightplan::core {
namespace {

std::optional<RouteSet> shortest_set(const Graph& graph, const RouteRules& rules, int paths,
                                     const Overlap& may_share) {
  std::optional<RouteSet> found;
  shortest_sets_by_flow(graph, rules.km, {rules.from, rules.to, paths, may_share}, 1, [&](RouteSet routes) {
    found = std::move(routes);
    return false;
  });
  return found;
}

Protection partial_protection(const Graph& graph, const RouteRules& rules, const Route& shortest) {
  Protection protection{.shared = unavoidable(graph, rules, shortest)};
  const std::optional<RouteSet> pair = shortest_set(graph, rules, 2, protection.shared);
  if (pair && rules.allow(graph.network(), *pair, protection.shared)) {
    protection.routes = *pair;
    return protection;
  }
  ConflictResult least = resolve_conflicts(graph, rules, 2, true);
  // A search that was cut short may have missed a better pair, which verifying would take as long to find.
  if (least.routes[0] == least.routes[1] || (!least.complete && rules.should_stop()))
    return {.routes = {shortest}, .proven = least.complete};
  return Protection::of(graph.network(), rules.from, std::move(least.routes), least.complete);
}

/// Two paths that meet at a node can swap their remainders there. A flow does not tell the two ways apart,
/// but latency, risk groups and regeneration do.
std::vector<RouteSet> with_swapped_tails(const Network& network, const RouteRules& rules,
                                         const RouteSet& routes, const Overlap& shared) {
  constexpr std::size_t most_variants = 8;
  const auto hops_to = [&](const Route& route, NodeIndex goal) {
    int hops = 0;
    for (NodeIndex node = rules.from; node != goal && hops < std::ssize(route); ++hops) {
      node = network.links[route[hops]].other_end(node);
    }
    return hops;
  };
  std::vector<RouteSet> variants = {routes};
  for (const NodeIndex node : shared.nodes) {
    for (std::size_t at = 0, before = variants.size(); at < before && variants.size() < most_variants; ++at) {
      const Route& one = variants[at][0];
      const Route& other = variants[at][1];
      const auto one_tail = one.begin() + hops_to(one, node);
      const auto other_tail = other.begin() + hops_to(other, node);
      if (one_tail == one.end() || other_tail == other.end()) continue;
      RouteSet swapped = {{one.begin(), one_tail}, {other.begin(), other_tail}};
      swapped[0].insert(swapped[0].end(), other_tail, other.end());
      swapped[1].insert(swapped[1].end(), one_tail, one.end());
      std::ranges::sort(swapped);
      if (std::ranges::find(variants, swapped) == variants.end()) variants.push_back(std::move(swapped));
    }
  }
  return variants;
}

}  // namespace

Protection Protection::of(const Network& network, NodeIndex from, RouteSet routes, bool proven) {
  Overlap overlap = overlap_of(network, from, routes);
  return {std::move(routes), std::move(overlap), proven};
}

Protection full_protection(const Graph& graph, const RouteRules& rules, int paths) {
  const std::optional<RouteSet> shortest = shortest_set(graph, rules, paths, {});
  if (!shortest || weight_of(*shortest, rules.km) > paths * rules.most_km) return {};
  if (rules.allow(graph.network(), *shortest, {})) return {*shortest};
  ConflictResult result = resolve_conflicts(graph, rules, paths, false);
  return {.routes = result.routes, .proven = result.complete || !result.routes.empty()};
}

Protection best_protection(const Graph& graph, const RouteRules& rules, int paths) {
  bool proven = true;
  for (int count = paths; count >= 1; --count) {
    Protection protection = full_protection(graph, rules, count);
    proven = proven && protection.proven;
    if (protection.routes.empty()) continue;
    if (count == 1 && paths > 1) protection = partial_protection(graph, rules, protection.routes[0]);
    protection.proven = protection.proven && proven;
    return protection;
  }
  return {};
}

Overlap unavoidable(const Graph& graph, const RouteRules& rules, const Route& route) {
  return unavoidable_part(graph, rules, overlap_of(graph.network(), rules.from, {route, route}));
}

Overlap unavoidable_part(const Graph& graph, const RouteRules& rules, Overlap needed) {
  const auto can_do_without = [&](const auto& links, auto link_of) {
    Weights km = rules.km;
    for (const auto& link : links) km[std::invoke(link_of, link)] = infinite;
    return graph.shortest_route(rules.from, rules.to, km).has_value();
  };
  std::erase_if(needed.links,
                [&](LinkIndex link) { return can_do_without(std::array{link}, std::identity()); });
  std::erase_if(needed.risks,
                [&](RiskIndex risk) { return can_do_without(graph.links_in(risk), std::identity()); });
  std::erase_if(needed.nodes,
                [&](NodeIndex node) { return can_do_without(graph.arcs_from(node), &Graph::Arc::link); });
  return needed;
}

std::vector<RouteSet> lightest_sets(const Graph& graph, const RouteRules& rules, const Protection& protection,
                                    const Weights& weights, int count, PathGenerator generator) {
  const auto enumerate = generator == PathGenerator::flow ? shortest_sets_by_flow : shortest_sets_by_program;
  const Weights open = rules.restrict(weights);
  const SetRequest request{rules.from, rules.to, protection.paths(), protection.shared};
  std::vector<RouteSet> sets;
  const auto add = [&](RouteSet routes) {
    std::ranges::sort(routes);
    for (RouteSet& variant : with_swapped_tails(graph.network(), rules, routes, protection.shared)) {
      if (std::ssize(sets) < count && rules.allow(graph.network(), variant, protection.shared) &&
          std::ranges::find(sets, variant) == sets.end()) {
        sets.push_back(std::move(variant));
      }
    }
  };
  // The list below keeps to the links and nodes that the known pair has in common, and knows nothing of nodes
  // to pass.
  if (!rules.via.empty() || unavoidable_part(graph, rules, protection.shared) != protection.shared)
    add(lightest_set_like(graph, rules, open, protection.routes));

  // Risk groups, modes and latency are filters on the list. It is first made short, which is much quicker.
  const int depth = std::clamp(30'000 / graph.link_count(), 20, 300);
  for (const int most : {count, count + depth}) {
    int seen = 0;
    enumerate(graph, open, request, most, [&](RouteSet routes) {
      ++seen;
      add(std::move(routes));
      return std::ssize(sets) < count && !rules.should_stop();
    });
    if (seen < most || std::ssize(sets) == count || rules.should_stop()) break;
  }
  if (std::ssize(sets) == count) return sets;
  // The list may have ended before the allowed sets began: start from the known one, and improve each route.
  RouteSet routes = protection.routes;
  for (Route& route : routes) {
    Weights clear = open;
    for (const Route& other : routes) {
      if (&other == &route) continue;
      graph.for_each_rival_link(rules.from, other, protection.shared,
                                [&](LinkIndex link) { clear[link] = infinite; });
    }
    Route before = std::exchange(route, rules.lightest_route(graph, clear).value_or(route));
    if (!rules.allow(graph.network(), routes, protection.shared)) route = std::move(before);
  }
  add(routes);
  add(protection.routes);
  std::ranges::stable_sort(sets, {}, [&](const RouteSet& set) { return weight_of(set, weights); });
  return sets;
}

}  // namespace lightplan::core
