#include "planning/leases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "availability/parts.hpp"
#include "model/geography.hpp"
#include "read/equipment/equipment.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// The offers grow with the square of the nodes.
constexpr int most_nodes_for_all_pairs = 200;

Link offer_between(const Problem& problem, NodeIndex from, NodeIndex to) {
  const Equipment& equipment = problem.equipment;
  const double direct_km =
      great_circle_km(*problem.network.nodes[from].place, *problem.network.nodes[to].place);
  Link link{.from = from,
            .to = to,
            .km = std::round(direct_km * equipment.lease_route_factor * 1000) / 1000,
            .km_estimated = true,
            .pmd = equipment.lease_pmd,
            .leased = true,
            .generated = true,
            .lease_cost = equipment.lease_cost};
  for (int hut = 1; hut * equipment.lease_hut_spacing_km < link.km; ++hut) {
    link.huts.push_back({.name = fmt::format("H{}", hut),
                         .km = hut * equipment.lease_hut_spacing_km,
                         .assumed = true,
                         .can_regenerate = huts_regenerate_by_default(equipment)});
  }
  return link;
}

std::set<std::pair<NodeIndex, NodeIndex>> joined_pairs(const Network& network) {
  std::set<std::pair<NodeIndex, NodeIndex>> joined;
  for (const Link& link : network.links) joined.insert(std::minmax(link.from, link.to));
  return joined;
}

struct Help {
  double hazard_gbps = 0;
  int demands = 0;
};

/// Credits each offer with the single points of failure of one demand that it would bypass.
void credit_offers(const ProblemData& data, DemandIndex index, const std::vector<LinkIndex>& offers,
                   std::vector<Help>& helps) {
  const Demand& demand = data.network.demands[index];
  const RouteRules owned = data.rules(index, false);
  const std::optional<Route> route = data.graph.shortest_route(demand.from, demand.to, owned.km);
  const Overlap weak = route ? unavoidable(data.graph, owned, *route) : Overlap();
  if (route && weak.empty()) return;
  RouteRules open = rules_of(data.graph, data.equipment, demand, Weights(data.link_count()));
  open.keep_to(data.carriers[index], std::vector(data.link_count(), every_mode),
               [&](LinkIndex link) { return data.capacities[link]; });
  std::vector<int> bypassed(offers.size());
  const auto credit = [&](const std::vector<LinkIndex>& down, double hazard) {
    Weights km = owned.km;
    for (const LinkIndex link : down) km[link] = infinite;
    const std::vector<double> near = data.graph.distances(demand.from, km);
    const std::vector<double> far = data.graph.distances(demand.to, km);
    for (std::size_t at = 0; at < offers.size(); ++at) {
      const Link& offer = data.network.links[offers[at]];
      const double km_by_offer =
          offer.km + std::min(near[offer.from] + far[offer.to], near[offer.to] + far[offer.from]);
      if (km_by_offer == infinite || km_by_offer > owned.most_km || open.km[offers[at]] == infinite ||
          std::ranges::count(down, offers[at]) > 0) {
        continue;
      }
      helps[at].hazard_gbps += hazard * gbps_of(demand, data.equipment);
      ++bypassed[at];
    }
  };
  const auto hazard_of = [&](LinkIndex link) {
    return fibre_hazard(data.network.links[link], data.equipment);
  };
  if (!route) credit({}, 1);
  for (const LinkIndex link : weak.links) credit({link}, hazard_of(link));
  for (const RiskIndex risk : weak.risks) {
    const std::vector<LinkIndex>& members = data.graph.links_in(risk);
    credit(members, hazard_of(*std::ranges::find_first_of(*route, members)));
  }
  for (const NodeIndex node : weak.nodes) {
    std::vector<LinkIndex> incident;
    for (const Graph::Arc& arc : data.graph.arcs_from(node)) incident.push_back(arc.link);
    credit(incident, data.floor_minutes() / 2 / minutes_per_year);
  }
  for (std::size_t at = 0; at < offers.size(); ++at) helps[at].demands += bypassed[at] > 0 ? 1 : 0;
}

}  // namespace

bool all_pairs_would_add_offers(const Network& network) {
  if (network.nodes.size() > most_nodes_for_all_pairs ||
      !std::ranges::all_of(network.nodes, [](const Node& node) { return node.place.has_value(); }))
    return false;
  return joined_pairs(network).size() < network.nodes.size() * (network.nodes.size() - 1) / 2;
}

void add_all_pair_leases(Problem& problem) {
  Network& network = problem.network;
  std::vector<std::string> unplaced;
  for (const Node& node : network.nodes) {
    if (!node.place) unplaced.push_back(node.name);
  }
  if (!unplaced.empty()) {
    throw InputError(
        fmt::format("{} needs coordinates, and there are none for {}. Give them in the "
                    "node table, or list the offers in the link table.",
                    naming_options("--lease-all-pairs"), list_of(unplaced)));
  }
  if (network.nodes.size() > most_nodes_for_all_pairs) {
    throw InputError(
        fmt::format("{} takes up to {} nodes, and the network has {}. List the offers in "
                    "the link table.",
                    naming_options("--lease-all-pairs"), most_nodes_for_all_pairs, network.nodes.size()));
  }
  const auto joined = joined_pairs(network);
  std::set<std::string> ids;
  for (const Link& link : network.links) ids.insert(link.id);
  for (NodeIndex from = 0; from < std::ssize(network.nodes); ++from) {
    for (NodeIndex to = from + 1; to < std::ssize(network.nodes); ++to) {
      if (joined.contains({from, to})) continue;
      Link offer = offer_between(problem, from, to);
      offer.id = fmt::format("Lease {}-{}", network.nodes[from].name, network.nodes[to].name);
      while (!ids.insert(offer.id).second) offer.id += "'";
      network.links.push_back(std::move(offer));
    }
  }
  problem.assumptions.push_back(
      fmt::format("A lease is on offer between every two nodes that no link joins: {} times the great "
                  "circle, a hut every {} km, PMD {}.",
                  problem.equipment.lease_route_factor, problem.equipment.lease_hut_spacing_km,
                  problem.equipment.lease_pmd));
}

void drop_dark_leases(Design& design) {
  std::vector<Link>& links = design.problem.network.links;
  std::vector<LinkIndex> new_index(links.size());
  LinkIndex kept = 0;
  for (LinkIndex link = 0; link < std::ssize(links); ++link) {
    if (links[link].generated && design.plan.links[link].fibres.empty()) continue;
    std::swap(links[kept], links[link]);
    std::swap(design.plan.links[kept], design.plan.links[link]);
    new_index[link] = kept++;
  }
  links.resize(kept);
  design.plan.links.resize(kept);
  for (DemandPlan& demand : design.plan.demands) {
    for (Path& path : demand.paths) {
      for (LinkIndex& link : path.links) link = new_index[link];
      for (Site& site : path.regenerate_at) site.link = site.is_node() ? site.link : new_index[site.link];
    }
  }
}

std::optional<std::string> lease_advice(const ProblemData& data, const Plan& plan) {
  std::vector<LinkIndex> offers;
  for (LinkIndex link = 0; link < data.link_count(); ++link) {
    if (data.network.links[link].leased && data.can_be_lit(link)) offers.push_back(link);
  }
  if (offers.empty() || data.control.should_stop()) return std::nullopt;
  std::vector<Help> helps(offers.size());
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    const ProtectionGoal& goal = data.goals[demand];
    if (data.settings.paths_of(data.network.demands[demand]) > 1 &&
        (goal.leases || !goal.protection.is_full(2))) {
      credit_offers(data, demand, offers, helps);
    }
  }
  const auto rank = [&](LinkIndex at) {
    const Link& offer = data.network.links[offers[at]];
    return std::tuple(helps[at].hazard_gbps, -offer.lease_cost, -offer.km);
  };
  int best = 0;
  for (int at = 1; at < std::ssize(offers); ++at) best = rank(best) < rank(at) ? at : best;
  if (helps[best].demands == 0) return std::nullopt;
  return fmt::format(
      "The one lease that helps most is {}: it gives {} a way that owned links do not. {}",
      label(data.network, data.network.links[offers[best]]), count_of(helps[best].demands, "demand"),
      plan.links[offers[best]].fibres.empty() ? "This design does not take it." : "This design takes it.");
}

}  // namespace lightplan::core
