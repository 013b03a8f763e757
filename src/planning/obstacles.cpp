#include "planning/obstacles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string_view>
#include <utility>

#include "planning/leases.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

std::string point_name(const Network& network, const Link& link, int point) {
  if (point == 0) return network.nodes[link.from].name;
  return point > std::ssize(link.huts) ? network.nodes[link.to].name : "hut " + link.huts[point - 1].name;
}

double least_noise(const LinkOptics& optics, int start, int end) {
  double least = infinite;
  optics.graphs.front().for_each_segment(optics.profile, start, {infinite, infinite, infinite},
                                         [&](int reached, int, const Impairment& gathered) {
                                           if (reached == end) least = std::min(least, gathered.noise);
                                         });
  return least;
}

/// Names what keeps the demand off a link.
Obstacle closure_of(const ProblemData& data, DemandIndex asking, LinkIndex index) {
  const Network& network = data.network;
  const Demand& demand = network.demands[asking];
  const Link& link = network.links[index];
  const ModeSet modes = data.optics[index].modes & data.modes_of(asking);
  if (!data.can_be_lit(index)) {
    const Obstacle unlit = why_unlit(data, index);
    return {fmt::format("it needs link {}, where {}", label(network, link), unlit.cause), unlit.remedy};
  }
  if (link.leased && data.settings.lease_when == LeaseWhen::never) {
    return {fmt::format("it needs a lease, such as {}", label(network, link)), "Try --lease-when needed."};
  }
  if (modes == 0) {
    return {fmt::format("it needs link {}, and each mode that reaches across it is wider than the {} that a "
                        "fibre may use",
                        label(network, link), count_of(data.fibre_slots, "slot")),
            "Raise the highest fill, or add a narrower mode."};
  }
  if (const int capacity = data.full_capacity(index); capacity < data.narrowest(asking, modes).slots) {
    const bool has_fixed_grid = data.equipment.catalogue == CatalogueKind::report;
    const bool has_small_fibre = std::ranges::any_of(
        data.standing.links[index].fibres,
        [&](const StandingFibre& fibre) { return fibre.size < data.equipment.largest_size(); });
    return {fmt::format("it needs link {}, which {} only {}", label(network, link),
                        data.standing.links[index].is_lit() ? "has room for" : "holds",
                        count_of(capacity, has_fixed_grid ? "wavelength" : "slot")),
            !link.max_fibres  ? "Reserve fewer of its channels."
            : has_small_fibre ? "Light that link's fibres at a larger size, or raise its max_fibres."
            : capacity == 0   ? "Raise that link's max_fibres."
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

/// Names the links whose room rules out the modes that cross the route; or else links that no one mode
/// crosses all of, and none that it could do without.
Obstacle no_common_mode(const ProblemData& data, DemandIndex demand, const RouteRules& rules, Route route) {
  const RouteRules unlimited = data.rules_without_limits(demand);
  if (unlimited.has_a_mode(route)) {
    std::vector<std::string> tight;
    for (const LinkIndex link : route) {
      if (rules.modes[link] != unlimited.modes[link])
        tight.push_back(label(data.network, data.network.links[link]));
    }
    return {fmt::format("the modes that cross its whole route need more room than there is on {}",
                        list_of(tight)),
            "Raise max_fibres there, or split the demand."};
  }
  for (auto at = std::ssize(route) - 1; at >= 0; --at) {
    Route rest = route;
    rest.erase(rest.begin() + at);
    if (!rules.has_a_mode(rest)) route = std::move(rest);
  }
  std::vector<std::string> names;
  for (const LinkIndex link : route) names.push_back(label(data.network, data.network.links[link]));
  return {fmt::format("it needs links {}, and no one mode crosses them all", list_of(names)),
          "Let a hut on one of them hold regenerators, or add a mode that reaches further."};
}

/// The least limit, in hundredths of a ms, under which a demand still has the protection `wanted`.
double least_latency_ms(const ProblemData& data, RouteRules rules, const Protection& wanted, int paths) {
  constexpr double steps_a_ms = 100;
  double longest_km = 0;
  for (const Route& route : wanted.routes) longest_km = std::max(longest_km, weight_of(route, rules.km));
  double too_low = 0;
  double enough = std::ceil(steps_a_ms * data.equipment.latency_ms(longest_km) * (1 - 1e-13));
  while (enough - too_low > 1 && !data.control.should_stop()) {
    const double middle = std::floor((too_low + enough) / 2);
    rules.most_km = km_within(middle / steps_a_ms, data.equipment);
    (wanted.better_than(best_protection(data.graph, rules, paths)) ? too_low : enough) = middle;
  }
  return enough / steps_a_ms;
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

constexpr std::string_view risk_group_cause = "any further path would share a risk group with another";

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
  if (cut.empty()) return std::string(risk_group_cause);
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
      return {
          fmt::format("it would need a path slower than its highest latency of {} ms",
                      *demand.max_latency_ms),
          fmt::format("Raise its max_latency_ms to {:g}.", least_latency_ms(data, eased, unhurried, paths))};
    }
  }
  eased.via.clear();
  if (!demand.via.empty() && best_protection(data.graph, eased, paths).better_than(best)) {
    return {
        fmt::format("{} passes {} in that order with no node twice",
                    best.routes.empty() ? "no open route" : "there is no better set of paths of which one",
                    list_of(node_names(data.network, demand.via))),
        "Ease its via."};
  }
  eased.modes.clear();
  if (!rules.modes.empty()) {
    const Protection mixed = best_protection(data.graph, eased, paths);
    for (const Route& route : mixed.better_than(best) ? mixed.routes : RouteSet()) {
      if (!rules.has_a_mode(route)) return no_common_mode(data, index, rules, route);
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
        if (rules.km[link] == infinite) return closure_of(data, index, link);
      }
    }
  }
  const std::string cause = topology_cause(data, rules, best);
  std::vector<RiskIndex> risks = best.shared.risks;
  for (const Route& route : cause == risk_group_cause ? best.routes : RouteSet()) {
    for (const LinkIndex link : route)
      std::ranges::copy(data.network.links[link].risks, std::back_inserter(risks));
  }
  return {cause,
          (all_pairs_would_add_offers(data.network) ? "Add a link or a lease offer, or try --lease-all-pairs."
                                                    : "Add a link or a lease offer.") +
              overruling_hint(data.network, risks)};
}

Obstacle why_unlit(const ProblemData& data, LinkIndex index) {
  const Link& link = data.network.links[index];
  const LinkOptics& optics = data.optics[index];
  const LinkProfile& profile = optics.profile;
  const auto stretch = [&](int start, int end) {
    return fmt::format("the {:g} km from {} to {}", profile.km(start, end),
                       point_name(data.network, link, start), point_name(data.network, link, end));
  };
  if (data.standing.links[index].is_fixed) {
    for (int span = 0; span < std::ssize(optics.usual.spans); ++span) {
      const int start = optics.usual.start_of(span);
      const int end = optics.usual.end_of(span, profile);
      if (const auto fault = data.rule->span_fault(profile, start, end))
        return {
            fmt::format("{} have no amplifier on its installed line, and {}", stretch(start, end), *fault),
            "Check which of its huts are amplified."};
    }
    return {"no mode reaches across its installed line",
            "Check its amplified huts, or add a mode that reaches further."};
  }
  for (int point = 0; point < profile.last_point(); ++point) {
    if (const auto fault = data.rule->span_fault(profile, point, point + 1))
      return {fmt::format("{} have no hut, and {}", stretch(point, point + 1), *fault),
              "Add a hut there, or equipment that bridges a longer span."};
  }

  // The stretch between two sites for regenerators that leaves even the best mode furthest past a limit.
  struct Excess {
    double share = 0;  ///< Of the limit.
    std::string_view limit;
    ModeIndex mode = 0;
    int start = 0;
    int end = 0;
  };
  std::optional<Excess> least;
  for (ModeIndex mode = 0; mode < std::ssize(data.modes); ++mode) {
    const Impairment& limit = data.modes[mode].limit;
    Excess worst{.mode = mode};
    for (int start = 0, end = 1; end <= profile.last_point(); ++end) {
      if (!profile.points[end].can_regenerate) continue;
      const Impairment gathered = profile.impairment(start, end, least_noise(optics, start, end));
      for (const auto& [share, name] :
           {std::pair(gathered.pmd_ps2 / limit.pmd_ps2, "PMD"),
            std::pair(gathered.dispersion_ps_nm / limit.dispersion_ps_nm, "dispersion"),
            std::pair(limit.noise > 0 ? gathered.noise / limit.noise : infinite, "noise")}) {
        if (share > worst.share) worst = {share, name, mode, start, end};
      }
      start = end;
    }
    if (!least || worst.share < least->share) least = worst;
  }
  const std::string& mode = data.modes[least->mode].name;
  return {fmt::format("{} are over the {} limit{} and have no hut for regenerators",
                      stretch(least->start, least->end), least->limit,
                      mode.empty() ? "" : fmt::format(" of {}, the mode that comes nearest,", mode)),
          fmt::format(
              "Add a hut there, or where there are huts, let one hold regenerators{}.",
              mode.empty()
                  ? ""
                  : " (\"yes\" in the hut table's column regenerators), or add a mode that reaches further")};
}

}  // namespace lightplan::core
