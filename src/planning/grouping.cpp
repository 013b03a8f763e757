#include "planning/grouping.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "model/services.hpp"
#include "planning/fibre_limits.hpp"
#include "planning/service.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// The paths that each demand gets within the fibre limits, and those that it would get without them.
struct PathCounts {
  std::vector<int> given;
  std::vector<int> possible;
  MissingService missing;
};

PathCounts paths_that_fit(const Problem& problem, const Settings& settings, const Control& control) {
  const ProblemData data(problem, settings, control);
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

void split_crowded_demands(Problem& problem, const Settings& settings, const Control& control) {
  constexpr int most_halvings = 8;
  Problem trial = problem;
  PathCounts counts = paths_that_fit(trial, settings, control);
  MissingService least = counts.missing;
  const std::size_t whole_demands = problem.network.demands.size();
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
    counts = paths_that_fit(trial, settings, control);
    if (!(counts.missing < least)) continue;
    least = counts.missing;
    problem.network.demands = trial.network.demands;
  }
  if (problem.network.demands.size() == whole_demands) return;
  problem.assumptions.push_back(
      fmt::format("Some services with the same ends do not fit the fibres together, so they are planned "
                  "apart, as {} in all. "
                  "The lower bound takes the demands as they are then.",
                  count_of(std::ssize(problem.network.demands), "demand")));
}

}  // namespace

void group_services(Problem& problem, const Settings& settings, const Control& control) {
  if (problem.equipment.catalogue != CatalogueKind::coherent) return;
  Network& network = problem.network;
  const std::size_t before = network.demands.size();
  merge_like_demands(network.demands, problem.equipment, &settings);
  if (network.demands.size() < before) {
    problem.assumptions.push_back(fmt::format(
        "Services that state what this design asks of the others share carriers with them, which leaves {}.",
        count_of(std::ssize(network.demands), "demand")));
  }
  if (std::ranges::any_of(network.links, [](const Link& link) { return link.max_fibres.has_value(); }) &&
      std::ranges::any_of(network.demands, [](const Demand& demand) { return demand.services.size() > 1; })) {
    split_crowded_demands(problem, settings, control);
  }
}

}  // namespace lightplan::core
