#include "planning/service_program.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "planning/link_loads.hpp"
#include "planning/service.hpp"
#include "solver/integer_program.hpp"

namespace lightplan::core {
namespace {

struct Option {
  DemandIndex demand = 0;
  RouteSet routes;
  MissingService missing;
};

/// The demand's present routes, its candidates and their parts: one for each way of using the limited links.
std::vector<RouteSet> options_of(const ProblemData& data, DemandIndex demand, const Candidates& candidates,
                                 const RouteSet& present) {
  std::vector<RouteSet> options;
  std::set<std::pair<std::size_t, std::map<LinkIndex, int>>> seen;
  const auto add = [&](const RouteSet& routes) {
    std::map<LinkIndex, int> limited = loads_of(data, demand, routes);
    std::erase_if(limited, [&](const auto& load) { return !data.is_limited(load.first); });
    if (data.keeps_via(demand, routes) && seen.emplace(routes.size(), std::move(limited)).second)
      options.push_back(routes);
  };
  add(present);
  add({});
  for (const RouteSet& routes : candidates.sets) {
    add(routes);
    for (std::size_t at = 0; at < routes.size(); ++at) {
      RouteSet rest = routes;
      rest.erase(rest.begin() + at);
      add(rest);
      add({routes[at]});
    }
  }
  return options;
}

}  // namespace

std::vector<RouteSet> best_served_mix(const ProblemData& data, const std::vector<Candidates>& candidates,
                                      std::vector<RouteSet> chosen) {
  constexpr std::size_t most_options = 20'000;
  IntegerProgram program;
  LinkLoads shared(data);
  LinkLoads apart(data, false);
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    for (LinkLoads* loads : {&shared, &apart}) loads->add(demand, chosen[demand]);
  }
  for (LinkIndex link = 0; link < data.link_count(); ++link)
    program.rows.push_back({.most = 1.0 * data.capacities[link] + apart.load(link) - shared.load(link)});
  std::vector<Option> options;
  std::vector<int> taken;
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    IntegerProgram::Row one_option{1, 1};
    for (RouteSet& routes : options_of(data, demand, candidates[demand], chosen[demand])) {
      const int variable = program.add_variable(0);
      taken.push_back(one_option.terms.empty() ? 1 : 0);
      one_option.terms.push_back({variable});
      for (const auto& [link, load] : loads_of(data, demand, routes)) {
        if (data.is_limited(link)) program.rows[link].terms.push_back({variable, 1.0 * load});
      }
      const int paths = static_cast<int>(routes.size());
      options.push_back({demand, std::move(routes),
                         missing_service(data, demand, paths, candidates[demand].goal.protection.paths())});
    }
    program.rows.push_back(std::move(one_option));
    if (options.size() > most_options || data.control.should_stop()) return chosen;
  }

  for (const PathRank rank : {first_path, protection_path, path_for_target}) {
    IntegerProgram::Row no_worse;
    for (int variable = 0; variable < std::ssize(options); ++variable) {
      const double gbps = program.variables[variable].cost = options[variable].missing.gbps[rank];
      if (gbps > 0) no_worse.terms.push_back({variable, gbps});
    }
    const auto missing = [&] {
      double gbps = 0;
      for (const IntegerProgram::Term& term : no_worse.terms) gbps += term.factor * taken[term.variable];
      return gbps;
    };
    if (missing() > 0) {
      if (auto solution = solve(program, {.start = taken, .brief = true, .control = data.control}))
        taken = std::move(solution->values);
    }
    no_worse.most = missing();
    program.rows.push_back(std::move(no_worse));
  }
  for (std::size_t variable = 0; variable < options.size(); ++variable) {
    if (taken[variable] == 1) chosen[options[variable].demand] = std::move(options[variable].routes);
  }
  return chosen;
}

}  // namespace lightplan::core
