#include "planning/grouping.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <ranges>
#include <utility>
#include <vector>

#include "accounting/assessment.hpp"
#include "model/services.hpp"
#include "planning/fibre_limits.hpp"
#include "planning/link_loads.hpp"
#include "planning/outcome.hpp"
#include "planning/service.hpp"
#include "read/checks/name_index.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// The paths that each demand gets within the fibre limits, and those that it would get without them.
struct PathCounts {
  std::vector<int> given;
  std::vector<int> possible;
  MissingService missing;
};

PathCounts paths_that_fit(const Standing& standing, const Problem& problem, const Control& control) {
  const ProblemData data(problem, standing.design.settings, control, {&standing});
  std::vector<Candidates> candidates;
  for (const ProtectionGoal& goal : data.goals) {
    candidates.push_back({goal});
    if (!goal.protection.routes.empty()) candidates.back().sets = {goal.protection.routes};
  }
  const std::vector<RouteSet> routes = fit_fibre_limits(data, candidates);
  PathCounts counts;
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    const int given = static_cast<int>(routes[demand].size());
    const int asked = data.paths_asked(demand);
    counts.given.push_back(given);
    counts.possible.push_back(
        given >= asked ? given
                       : best_protection(data.graph, data.rules_without_limits(demand), asked).paths());
    counts.missing += missing_service(data, demand, given, asked);
  }
  return counts;
}

/// Into two of about equal Gb/s, with the services in their order.
std::pair<Demand, Demand> halves_of(const Demand& whole, const Equipment& equipment) {
  const double half_gbps = gbps_of(whole, equipment) / 2;
  auto middle = whole.services.begin() + 1;
  for (double gbps = whole.services.front().gbps;
       middle + 1 != whole.services.end() && gbps + middle->gbps / 2 <= half_gbps; ++middle)
    gbps += middle->gbps;
  std::pair halves(whole, whole);
  set_services(halves.first, {whole.services.begin(), middle}, equipment);
  set_services(halves.second, {middle, whole.services.end()}, equipment);
  halves.second.id = middle->id;
  return halves;
}

void split_crowded_demands(Standing& standing, std::vector<Demand>& given, const Control& control) {
  constexpr int most_halvings = 8;
  Problem trial = standing.problem_with(given);
  PathCounts counts = paths_that_fit(standing, trial, control);
  MissingService least = counts.missing;
  const std::size_t whole_demands = given.size();
  for (int halving = 0; halving < most_halvings && !control.should_stop(); ++halving) {
    std::vector<Demand> demands;
    for (std::size_t at = 0; at < trial.network.demands.size(); ++at) {
      const Demand& demand = trial.network.demands[at];
      if (demand.services.size() > 1 && counts.given[at] < counts.possible[at]) {
        auto [one, other] = halves_of(demand, trial.equipment);
        demands.push_back(std::move(one));
        demands.push_back(std::move(other));
      } else {
        demands.push_back(demand);
      }
    }
    if (demands.size() == trial.network.demands.size()) break;
    trial.network.demands = std::move(demands);
    counts = paths_that_fit(standing, trial, control);
    if (!(counts.missing < least)) continue;
    least = counts.missing;
    given = trial.network.demands;
  }
  if (given.size() == whole_demands) return;
  standing.design.problem.assumptions.push_back(
      fmt::format("Some services with the same ends do not fit the fibres together, so they are planned "
                  "apart, as {} in all. "
                  "The lower bound takes the demands as they are then.",
                  count_of(std::ssize(given), "demand")));
}

/// By demand: the least capacity among the links of its shortest routes that those routes of all overload.
std::vector<double> bottleneck_slots(const ProblemData& data) {
  std::vector<RouteSet> shortest;
  LinkLoads loads(data, false);
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    const RouteRules rules = data.rules_without_limits(demand);
    loads.add(demand,
              shortest.emplace_back(best_protection(data.graph, rules, data.paths_asked(demand)).routes));
  }
  std::vector<double> least(shortest.size(), infinite);
  for (std::size_t demand = 0; demand < shortest.size(); ++demand) {
    for (const LinkIndex link : std::views::join(shortest[demand])) {
      if (loads.room(link) < 0 && data.capacities[link] > 0)
        least[demand] = std::min<double>(least[demand], data.capacities[link]);
    }
  }
  return least;
}

void add_in_parts(const Demand& demand, double most_gbps, const Equipment& equipment,
                  std::vector<Demand>& parts) {
  if (demand.services.size() <= 1 || gbps_of(demand, equipment) <= most_gbps) return parts.push_back(demand);
  const auto [one, other] = halves_of(demand, equipment);
  add_in_parts(one, most_gbps, equipment, parts);
  add_in_parts(other, most_gbps, equipment, parts);
}

bool could_be_crowded(const Problem& problem, const std::vector<Demand>& demands) {
  return std::ranges::any_of(problem.network.links,
                             [](const Link& link) { return link.max_fibres.has_value(); }) &&
         std::ranges::any_of(demands, [](const Demand& demand) { return demand.services.size() > 1; });
}

/// The Gb/s that a demand's carriers have to spare for services with its rules. There are none where its
/// paths are worse than new ones would be.
double spare_gbps(const Design& design, const Assessment& assessment, const Graph& graph, DemandIndex index) {
  const Demand& demand = design.problem.network.demands[index];
  const std::vector<Path>& paths = design.plan.demands[index].paths;
  const DemandAssessment& assessed = assessment.demands[index];
  if (!assessed.meets_target || assessed.restoration_is_faulty) return 0;
  double carried_gbps = infinite;
  for (std::size_t at = 0; at < paths.size(); ++at) {
    const Mode& mode = assessment.modes[paths[at].mode];
    const auto reaches = [&](const Lightpath& segment) { return segment.impairment.within(mode.limit); };
    if (!std::ranges::all_of(assessed.paths[at].trace.lightpaths, reaches)) return 0;
    carried_gbps = std::min(carried_gbps, paths[at].carriers * mode.gbps);
  }
  Weights km;
  for (const Link& link : design.problem.network.links) km.push_back(link.km);
  const RouteRules rules = rules_of(graph, design.problem.equipment, demand, std::move(km));
  const Protection given{routes_of(design.plan.demands[index].paths), assessed.overlap};
  const int asked = design.settings.paths_of(demand);
  if (!rules.allow(design.problem.network, given.routes, given.shared) ||
      (!given.is_full(asked) && best_protection(graph, rules, asked).better_than(given)))
    return 0;
  return carried_gbps - gbps_of(demand, design.problem.equipment);
}

/// Moves the first services of `from`, or parts of them, into the spare Gb/s of `onto`.
void join_carriers(Demand& from, Demand& onto, double spare, const Equipment& equipment) {
  constexpr double slack_gbps = 1e-9;
  std::vector<Service> carried = onto.services;
  for (Service& service : from.services) {
    if (spare <= slack_gbps) break;
    const double gbps = service.gbps <= spare + slack_gbps ? service.gbps : spare;
    if (const auto grown = std::ranges::find(carried, service.id, &Service::id); grown != carried.end()) {
      grown->gbps += gbps;
    } else {
      carried.push_back({service.id, gbps, service.year ? service.year : from.year, true});
    }
    service.gbps -= gbps;
    spare -= gbps;
  }
  set_services(onto, std::move(carried), equipment);
  std::erase_if(from.services, [](const Service& service) { return service.gbps <= 0; });
  if (from.services.empty()) return;
  set_services(from, from.services, equipment);
  from.id = from.services.front().id;
}

void take_spare_gbps(Design& design, std::vector<Demand>& demands) {
  std::vector<Demand>& standing = design.problem.network.demands;
  std::map<EndsAndRules, Demand*> wanting;
  for (Demand& demand : demands) wanting[ends_and_rules(demand, &design.settings)] = &demand;
  const Graph graph(design.problem.network);
  std::optional<Assessment> assessment;
  for (DemandIndex index = 0; index < std::ssize(standing); ++index) {
    const auto found = wanting.find(ends_and_rules(standing[index], &design.settings));
    if (found == wanting.end() || found->second->services.empty()) continue;
    if (!assessment) assessment = assess(design);
    join_carriers(*found->second, standing[index], spare_gbps(design, *assessment, graph, index),
                  design.problem.equipment);
  }
  std::erase_if(demands, [](const Demand& demand) { return demand.services.empty(); });
}

/// The rest of a service may come to be a demand beside the one that has its id.
void keep_ids_apart(const std::vector<Demand>& standing, std::vector<Demand>& demands) {
  FreshNames ids;
  for (const Demand& demand : standing) ids.reserve(demand.id);
  for (Demand& demand : demands) demand.id = ids.take(demand.id);
}

}  // namespace

void group_services(Standing& standing, std::vector<Demand>& demands, const Control& control) {
  Problem& problem = standing.design.problem;
  if (problem.equipment.catalogue != CatalogueKind::coherent) return;
  const std::size_t before = demands.size();
  merge_like_demands(demands, problem.equipment, &standing.design.settings);
  if (demands.size() < before) {
    problem.assumptions.push_back(fmt::format(
        "Services that state what this design asks of the others share carriers with them, which leaves {}.",
        count_of(std::ssize(demands), "demand")));
  }
  take_spare_gbps(standing.design, demands);
  if (could_be_crowded(problem, demands)) split_crowded_demands(standing, demands, control);
  keep_ids_apart(problem.network.demands, demands);
}

std::optional<std::vector<Demand>> in_smaller_parts(const Standing& standing,
                                                    const std::vector<Demand>& demands,
                                                    const Control& control) {
  constexpr double parts_a_link = 8;
  if (standing.design.problem.equipment.catalogue != CatalogueKind::coherent ||
      !could_be_crowded(standing.design.problem, demands))
    return std::nullopt;
  const Problem problem = standing.problem_with(demands);
  const ProblemData data(problem, standing.design.settings, control, {&standing});
  const std::vector<double> bottlenecks = bottleneck_slots(data);
  std::vector<Demand> parts;
  for (DemandIndex index = 0; const Demand& demand : demands) {
    const double gbps_a_slot =
        data.carriers[index].empty() ? 1 : gbps_of(demand, problem.equipment) / data.narrowest(index).slots;
    add_in_parts(demand, gbps_a_slot * bottlenecks[index++] / parts_a_link, problem.equipment, parts);
  }
  if (parts.size() == demands.size()) return std::nullopt;
  keep_ids_apart(standing.design.problem.network.demands, parts);
  return parts;
}

}  // namespace lightplan::core
