#include "planning/problem_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "accounting/assessment.hpp"
#include "availability/parts.hpp"
#include "model/fill.hpp"
#include "optics/hut_selection.hpp"
#include "support/diagnostics.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

std::vector<DemandIndex> demands_on_target(const Design& design) {
  std::vector<DemandIndex> found;
  for (DemandIndex demand = 0; demand < std::ssize(design.plan.demands); ++demand) {
    if (design.settings.target_of(design.problem.network.demands[demand])) found.push_back(demand);
  }
  if (found.empty()) return found;
  const Assessment assessment = assess(design);
  std::erase_if(found, [&](DemandIndex demand) { return !assessment.demands[demand].meets_target; });
  return found;
}

}  // namespace

ProblemData::ProblemData(const Problem& given_problem, const Settings& given_settings,
                         const Control& given_control, Circumstances given_circumstances)
    : nothing_(given_circumstances.standing != nullptr
                   ? std::nullopt
                   : std::optional(Standing::nothing_of(given_problem, given_settings))),
      problem(given_problem),
      network(problem.network),
      equipment(problem.equipment),
      settings(given_settings),
      control(given_control),
      circumstances(std::move(given_circumstances)),
      standing(nothing_ ? *nothing_ : *circumstances.standing),
      is_fractional(circumstances.fractional),
      graph(network),
      rule(reach_rule_of(equipment)),
      modes(rule->modes()),
      prices(problem, settings, *rule, standing),
      counter(problem, settings.architecture, modes),
      fibre_slots(core::fibre_slots(equipment)),
      optics(link_count()),
      goals(demand_count()) {
  parallel_for(link_count(), settings.threads, [&](LinkIndex link) {
    const StandingLink& stands = standing.links[link];
    optics[link] = stands.is_fixed
                       ? LinkOptics(network.links[link], *rule, stands.line, stands.takes_more_noise)
                       : LinkOptics(network.links[link], *rule);
  });
  for (LinkIndex index = 0; index < link_count(); ++index) {
    const Link& link = network.links[index];
    safest_links.push_back(prices.lit_link(index, optics[index].safest));
    link_modes_.push_back(optics[index].modes);
    const int free_slots = standing.links[index].free_slots;
    full_capacities_.push_back(
        std::min(capacity_of(link, equipment), std::numeric_limits<int>::max() - free_slots) + free_slots);
    const bool is_open = can_be_lit(index) && (!link.leased || settings.lease_when != LeaseWhen::never);
    all_km_.push_back(is_open ? link.km : infinite);
    owned_km_.push_back(link.leased ? infinite : all_km_.back());
    has_offers = has_offers || (is_open && link.leased);
  }
  capacities = full_capacities_;
  for (const auto& [link, slots] : circumstances.fragmented) capacities[link] = slots;
  if (settings.has_channel_plan() ||
      std::ranges::any_of(standing.design.plan.demands, core::has_restoration, &DemandPlan::paths))
    standing_on_target = demands_on_target(standing.design);
  // Loads are ints, and a link carries at most two paths of a demand.
  constexpr double most_slots = 1e9;
  double slots = 0;
  for (const Demand& demand : network.demands) {
    const Scheme scheme = settings.scheme_of(demand).value_or(Scheme::none);
    const bool retunes =
        core::restores(scheme) && !circumstances.unshared.contains(static_cast<int>(carriers.size()));
    asks_restoration_.push_back(static_cast<char>(retunes));
    has_restoration = has_restoration || retunes;
    carriers.push_back(is_fractional
                           ? fractional_carriers(gbps_of(demand, equipment), modes, fibre_slots)
                           : carrier_options(gbps_of(demand, equipment), modes, fibre_slots, retunes));
    if (carriers.back().empty()) continue;
    const Carriers widest = std::ranges::max(carriers.back(), {}, &Carriers::slots);
    slots += widest.slots;
    if (slots <= most_slots && widest.count < most_carriers) continue;
    throw InputError(
        fmt::format("with {}, the demands would take more carriers of {:g} Gb/s than can be planned. Check "
                    "their unit and that mode's rate",
                    label(network, demand), modes[widest.mode].gbps));
  }
  parallel_for(demand_count(), settings.threads, [&](DemandIndex demand) {
    RouteSet& routes = (goals[demand] = first_goal(demand)).protection.routes;
    if (asks_restoration(demand)) routes = in_roles(demand, std::move(routes));
  });
}

const Carriers& ProblemData::narrowest(DemandIndex demand, ModeSet among) const {
  return *std::ranges::min_element(carriers[demand], {}, [&](const Carriers& option) {
    return std::pair((among & only_mode(option.mode)) == 0, option.slots);
  });
}

ModeSet ProblemData::modes_of(DemandIndex demand) const {
  ModeSet all = 0;
  for (const Carriers& option : carriers[demand]) all |= only_mode(option.mode);
  return all;
}

bool ProblemData::can_restore(DemandIndex demand, const RouteSet& routes) const {
  if (!network.demands[demand].via.empty() && !keeps_via(demand, {routes.begin(), routes.end() - 1}))
    return false;
  return modes.size() == 1 || (modes_along(safest_links, routes) & modes_of(demand)) != 0;
}

RouteSet ProblemData::in_roles(DemandIndex demand, RouteSet routes) const {
  std::ranges::sort(routes);
  if (!asks_restoration(demand)) return routes;
  const bool has_via = !network.demands[demand].via.empty();
  std::ranges::stable_sort(routes, {}, [&](const Route& route) {
    return std::pair(has_via && !keeps_via(demand, {route}), weight_of(route, all_km_));
  });
  return routes;
}

ProtectionGoal ProblemData::first_goal(DemandIndex demand) const {
  const int paths = paths_asked(demand);
  const bool leases = has_offers && settings.lease_when == LeaseWhen::cheaper;
  ProtectionGoal goal{leases, best_protection(graph, rules(demand, leases), paths)};
  if (leases || !has_offers || goal.protection.is_full(paths)) return goal;
  Protection with_leases = best_protection(graph, rules(demand, true), paths);
  return with_leases.better_than(goal.protection) ? ProtectionGoal{true, std::move(with_leases)} : goal;
}

Protection ProblemData::with_another_path(DemandIndex demand, bool leases, int paths) const {
  if (paths >= most_paths) return {};
  if (paths > 1) return full_protection(graph, rules(demand, leases), paths + 1);
  Protection pair = best_protection(graph, rules(demand, leases), 2);
  const bool shares_needlessly =
      !leases && has_offers && best_protection(graph, rules(demand, true), 2).better_than(pair);
  return pair.paths() < 2 || shares_needlessly ? Protection() : pair;
}

bool ProblemData::uses_lease(const RouteSet& routes) const {
  return std::ranges::any_of(routes, [&](const Route& route) {
    return std::ranges::any_of(route, [&](LinkIndex link) { return network.links[link].leased; });
  });
}

double ProblemData::floor_minutes() const {
  return downtime_minutes({.shared = {.oxcs = 2}, .paths = {Parts()}}, equipment);
}

bool ProblemData::could_use_another_path(int paths, double minutes) const {
  // Without this, a target below the floor would buy every path there is for nothing that can be measured.
  constexpr double negligible_minutes = 1e-4;
  return paths > 0 && paths < most_paths && minutes - floor_minutes() > negligible_minutes;
}

}  // namespace lightplan::core
