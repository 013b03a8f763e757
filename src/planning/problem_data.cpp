#include "planning/problem_data.hpp"

#include <algorithm>

#include "availability/parts.hpp"
#include "optics/hut_selection.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {

ProblemData::ProblemData(const Problem& given_problem, const Settings& given_settings,
                         const Control& given_control)
    : problem(given_problem),
      network(problem.network),
      equipment(problem.equipment),
      settings(given_settings),
      control(given_control),
      graph(network) {
  for (const Link& link : network.links) {
    profiles.push_back(profile_of(link));
    report_lines.push_back(best_budget_line(profiles.back(), equipment));
    const bool is_open = report_lines.back() && (!link.leased || settings.lease_when != LeaseWhen::never);
    all_km_.push_back(is_open ? link.km : infinite);
    owned_km_.push_back(link.leased ? infinite : all_km_.back());
    has_offers = has_offers || (is_open && link.leased);
  }
  goals.resize(network.demands.size());
  parallel_for(demand_count(), settings.threads,
               [&](DemandIndex demand) { goals[demand] = first_goal(demand); });
}

ProtectionGoal ProblemData::first_goal(DemandIndex demand) const {
  const int paths = settings.paths_of(network.demands[demand]);
  const bool leases = has_offers && settings.lease_when == LeaseWhen::cheaper;
  ProtectionGoal goal{leases, best_protection(graph, rules(demand, leases), paths)};
  if (leases || !has_offers || goal.protection.is_full(paths)) return goal;
  Protection with_leases = best_protection(graph, rules(demand, true), paths);
  return with_leases.better_than(goal.protection) ? ProtectionGoal{true, std::move(with_leases)} : goal;
}

RouteRules ProblemData::rules(DemandIndex demand, bool leases) const {
  return rules_of(graph, equipment, network.demands[demand], leases ? all_km_ : owned_km_);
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
