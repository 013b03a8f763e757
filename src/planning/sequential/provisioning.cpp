#include "planning/sequential/provisioning.hpp"

#include <algorithm>

#include "planning/link_loads.hpp"
#include "resources/modules.hpp"
#include "solver/integer_program.hpp"

namespace lightplan::core {
namespace {

/// What a link costs in an opaque design.
struct OpaqueLink {
  std::vector<double> per_carrier;  ///< By mode: terminals and regenerators.
  double when_lit = 0;
  std::vector<double> module_prices;
  Packing fibres;
  int free_slots = 0;  ///< On the fibres that stand.

  [[nodiscard]] double cost(int load) const {
    return load <= free_slots ? 0 : when_lit + fibres.cost(load - free_slots);
  }
};

OpaqueLink opaque_link(const ProblemData& data, LinkIndex index) {
  const Equipment& equipment = data.equipment;
  const Link& link = data.network.links[index];
  const LinkOptics& optics = data.optics[index];
  const ModeSet on_usual_line = modes_across(optics.usual, data.modes);
  std::vector<double> per_carrier(data.modes.size());
  std::optional<double> fewest_openings;
  for (ModeIndex at = 0; at < std::ssize(data.modes); ++at) {
    if ((optics.modes & only_mode(at)) == 0) continue;
    const Mode& mode = data.modes[at];
    const Line& line = (on_usual_line & only_mode(at)) != 0 ? optics.usual : optics.safest;
    const auto regenerations = static_cast<double>(latest_regenerations(line, mode.limit).size());
    per_carrier[at] = (2 * mode.terminal_price + regenerations * mode.regenerator_price) *
                      equipment.price_factor(link.leased);
    fewest_openings = std::min(regenerations, fewest_openings.value_or(infinite));
  }
  const int huts = static_cast<int>(optics.usual.huts.size());
  std::vector<int> sizes;
  std::vector<double> prices;
  for (const Module& module : usable_modules(equipment, link.reserved_channels)) {
    sizes.push_back(module.channels);
    prices.push_back(fibre_price(module, link, huts, equipment) +
                     fewest_openings.value_or(0) * opening_price(module, link.leased, equipment));
  }
  const StandingLink& standing = data.standing.links[index];
  return {std::move(per_carrier), standing.is_lit() ? 0 : price_when_lit(link, huts, equipment), prices,
          Packing(sizes, prices, link.max_fibres), standing.free_slots};
}

/// Of the routes' terminals and regenerators, each route in its narrowest mode.
double conversion_cost(const ProblemData& data, const std::vector<OpaqueLink>& links, DemandIndex demand,
                       const RouteSet& routes) {
  double cost = 0;
  for (const Route& route : routes) {
    const Carriers& carriers = data.narrowest(demand, route);
    for (const LinkIndex link : route) cost += carriers.count * links[link].per_carrier[carriers.mode];
  }
  return cost;
}

/// Moves one demand at a time to its cheapest set, which hands the solver a solution to beat.
void improve_start(const ProblemData& data, const std::vector<Candidates>& candidates,
                   const std::vector<OpaqueLink>& links, std::vector<RouteSet>& chosen, LinkLoads& loads) {
  for (int sweep = 0; sweep < 3 && !data.control.should_stop(); ++sweep) {
    for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
      loads.remove(demand, chosen[demand]);
      double least = infinite;
      for (const RouteSet& routes : candidates[demand].sets) {
        double added = conversion_cost(data, links, demand, routes);
        for (const auto& [link, load] : loads_of(data, demand, routes)) {
          added += loads.room(link) < load
                       ? infinite
                       : links[link].cost(loads.load(link) + load) - links[link].cost(loads.load(link));
        }
        if (added < least) {
          least = added;
          chosen[demand] = routes;
        }
      }
      loads.add(demand, chosen[demand]);
    }
  }
}

/// Adds the link's fibres to its row of equation 7, which has the candidates' loads. Returns variables
/// that sum to 1 or more where it is lit.
std::vector<IntegerProgram::Term> add_fibres(const ProblemData& data, LinkIndex link,
                                             const OpaqueLink& prices, int most_load, int start_load,
                                             IntegerProgram& program, std::vector<int>& start) {
  const std::vector<int> start_sizes = prices.fibres.sizes(std::max(0, start_load - prices.free_slots));
  const std::vector<Module> modules =
      usable_modules(data.equipment, data.network.links[link].reserved_channels);
  program.rows[link].most = prices.free_slots;
  const int enough = most_load / modules.front().channels + 1;
  const int most_fibres = std::min(enough, data.network.links[link].max_fibres.value_or(enough));
  IntegerProgram::Row fibre_count{.most = 1.0 * most_fibres};
  for (std::size_t module = 0; module < prices.module_prices.size(); ++module) {
    const int size = modules[module].channels;
    const int variable = program.add_variable(prices.module_prices[module], most_fibres);
    start.push_back(static_cast<int>(std::ranges::count(start_sizes, size)));
    program.rows[link].terms.push_back({variable, -1.0 * size});
    fibre_count.terms.push_back({variable});
  }
  std::vector<IntegerProgram::Term> fibres = fibre_count.terms;
  if (prices.when_lit > 0) {
    fibres = {{static_cast<int>(program.variables.size())}};
    fibre_count.terms.push_back({program.add_variable(prices.when_lit), -fibre_count.most});
    start.push_back(start_load > 0 ? 1 : 0);
    fibre_count.most = 0;
  }
  if (prices.when_lit > 0 || most_fibres < enough) program.rows.push_back(std::move(fibre_count));
  return fibres;
}

}  // namespace

Provisioning provision(const ProblemData& data, const std::vector<Candidates>& candidates,
                       std::vector<RouteSet> start, std::optional<double> gap) {
  std::vector<OpaqueLink> links;
  links.reserve(data.link_count());
  for (LinkIndex link = 0; link < data.link_count(); ++link) links.push_back(opaque_link(data, link));
  LinkLoads loads(data, false);
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) loads.add(demand, start[demand]);
  // The program knows nothing of sharing, so it cannot better routes that fit only by it.
  if (std::ranges::any_of(start, [&](const RouteSet& routes) { return loads.overloaded(routes); }))
    return {std::move(start)};
  improve_start(data, candidates, links, start, loads);
  if (data.control.should_stop()) return {std::move(start), false};
  if (std::ranges::all_of(candidates, [](const Candidates& own) { return own.sets.size() <= 1; }))
    return {std::move(start)};

  IntegerProgram program{.rows = std::vector<IntegerProgram::Row>(links.size(), {.most = 0})};
  SolveLimits limits{.gap = gap.value_or(0.05), .brief = !gap, .control = data.control};
  const int light_load = 2 * usable_modules(data.equipment).front().channels;
  std::vector<int> most_loads(links.size());
  std::vector<std::map<DemandIndex, IntegerProgram::Row>> uses(links.size());
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    IntegerProgram::Row one_set{1, 1};
    std::map<LinkIndex, int> at_most;
    for (const RouteSet& routes : candidates[demand].sets) {
      const int variable = program.add_variable(conversion_cost(data, links, demand, routes));
      limits.start.push_back(routes == start[demand] ? 1 : 0);
      one_set.terms.push_back({variable});
      for (const auto& [link, load] : loads_of(data, demand, routes)) {
        program.rows[link].terms.push_back({variable, 1.0 * load});
        at_most[link] = std::max(at_most[link], load);
        if (loads.load(link) < light_load && links[link].free_slots == 0)
          uses[link][demand].terms.push_back({variable, -1});
      }
    }
    for (const auto& [link, load] : at_most) most_loads[link] += load;
    if (!one_set.terms.empty()) program.rows.push_back(std::move(one_set));
  }
  for (LinkIndex link = 0; link < data.link_count(); ++link) {
    if (most_loads[link] == 0) continue;
    if (data.capacities[link] < data.full_capacity(link))
      program.rows.push_back({.most = 1.0 * data.capacities[link], .terms = program.rows[link].terms});
    const auto lit =
        add_fibres(data, link, links[link], most_loads[link], loads.load(link), program, limits.start);
    // A link that a demand uses is lit. That follows from equation 7, but on a lightly loaded link the
    // relaxation would otherwise buy a sliver of a fibre and prove nothing.
    for (auto& [demand, row] : uses[link]) {
      row.least = 0;
      row.terms.insert(row.terms.end(), lit.begin(), lit.end());
      program.rows.push_back(std::move(row));
    }
  }

  const std::optional<ProgramSolution> solution = solve(program, limits);
  if (!solution) return {std::move(start), false};
  for (int demand = 0, variable = 0; demand < data.demand_count(); ++demand) {
    for (const RouteSet& routes : candidates[demand].sets) {
      if (solution->values[variable++] == 1) start[demand] = routes;
    }
  }
  return {std::move(start), solution->within_gap};
}

}  // namespace lightplan::core
