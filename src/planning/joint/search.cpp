#include "planning/joint/search.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "planning/fibre_limits.hpp"
#include "planning/joint/candidates.hpp"
#include "planning/link_loads.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

int default_set_count(const ProblemData& data) {
  const double effort = data.demand_count() * std::sqrt(data.link_count());
  const double sets = std::clamp(1e5 / std::max(effort, 1.0), 1.0, 16.0);
  return static_cast<int>(data.is_opaque() ? 3 * sets : sets);
}

}  // namespace

JointSearch::JointSearch(const ProblemData& data)
    : data_(data),
      options_(data),
      sets_a_weighting_(data.settings.candidates.value_or(default_set_count(data))),
      pools_(data.demand_count()) {
  std::vector<LitLink> links = options_.first_links();
  const PoolMaker maker(data, links, sets_a_weighting_);
  parallel_for(data.demand_count(), data.settings.threads,
               [&](DemandIndex demand) { pools_[demand] = maker.make(demand, {}); });
  std::vector<int> choices;
  for (const CandidatePool& pool : pools_) {
    choices.push_back(pool.sets.empty() ? Solution::no_set : 0);
    for (const Route& route : pool.goal.protection.routes) {
      for (const LinkIndex link : route) size_ += 2 + std::ssize(links[link].line.huts);
    }
  }
  lay_out(std::move(links), std::move(choices));
}

void JointSearch::lay_out(std::vector<LitLink> links, std::vector<int> choices) {
  std::vector<Candidates> candidates;
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    const CandidatePool& pool = pools_[demand];
    Candidates& own = candidates.emplace_back(Candidates{pool.goal});
    if (choices[demand] == Solution::no_set) continue;
    const RouteSet& routes = pool.sets[choices[demand]];
    own.goal.protection = data_.protection_of(demand, routes);
    own.sets = {routes};
  }
  const std::vector<RouteSet> fitted = fit_fibre_limits(data_, candidates);
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    CandidatePool& pool = pools_[demand];
    const int paths = static_cast<int>(fitted[demand].size());
    pool.goal.leases = candidates[demand].goal.leases;
    if (paths < data_.goals[demand].protection.paths()) {
      // There is no room for its full sets, so it chooses among those with as many paths as it got.
      pool = CandidatePool(data_, demand, candidates[demand].goal, std::nullopt);
    }
    for (const RouteSet& routes : candidates[demand].sets) pool.add(routes);
    choices[demand] = paths == 0 ? Solution::no_set : pool.add(fitted[demand]);
  }
  solution_.emplace(data_, pools_, std::move(links), choices);
}

std::int64_t JointSearch::choices() const {
  std::int64_t count = 0;
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand)
    count +=
        std::max<std::int64_t>(0, std::ssize(pools_[demand].sets) * std::ssize(data_.carriers[demand]) - 1);
  for (LinkIndex link = 0; link < data_.link_count(); ++link)
    count += solution_->load(link) > 0 ? std::ssize(data_.network.links[link].huts) : 0;
  return count;
}

void JointSearch::improve(const Solution& start, int chains, const Schedule& schedule) {
  if (data_.control.should_stop()) return;
  std::vector<std::optional<Solution>> results(chains);
  parallel_for(chains, data_.settings.threads, [&](int chain) {
    results[chain] =
        anneal(data_, pools_, options_, start, schedule, Random(data_.settings.seed, chains_run_ + chain));
  });
  chains_run_ += chains;
  for (std::optional<Solution>& result : results) {
    if (result->better_than(*solution_)) solution_ = std::move(result);
  }
}

void JointSearch::improve_leniently(int chains, const Schedule& schedule) {
  std::vector<DemandIndex> eased;
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    const CandidatePool& pool = pools_[demand];
    if (pool.target_minutes && !pool.is_hopeless && !pool.sets.empty()) eased.push_back(demand);
  }
  if (eased.empty() || data_.control.should_stop()) return improve(chains, schedule);
  const auto set_targets = [&](bool lenient) {
    for (const DemandIndex demand : eased) {
      const double target = *data_.target_of(demand);
      pools_[demand].target_minutes = lenient ? lenient_target(data_, target) : target;
    }
    const std::vector<int> choices = present_choices();
    solution_.emplace(data_, pools_, std::vector(solution_->links()), choices);
  };
  set_targets(true);
  improve(chains, schedule);
  set_targets(false);
  std::erase_if(eased, [&](DemandIndex demand) {
    return !solution_->misses_target(demand) && pools_[demand].goal.leases == data_.goals[demand].leases;
  });
  plan_again(eased);
}

void JointSearch::improve_from(const std::vector<std::vector<RouteSet>>& favourites, int chains,
                               const Schedule& schedule) {
  std::vector<int> choices = present_choices();
  for (DemandIndex demand = 0; demand < std::ssize(favourites); ++demand) {
    for (const RouteSet& routes : std::views::reverse(favourites[demand])) {
      const std::optional<int> choice = offer_set(data_, demand, routes, pools_[demand]);
      if (choice && routes.size() == solution_->routes(demand).size()) choices[demand] = *choice;
    }
  }
  // The tolls know nothing of fibre limits.
  LinkLoads loads(data_, false);
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    if (choices[demand] != Solution::no_set) loads.add(demand, pools_[demand].sets[choices[demand]]);
  }
  if (loads.any_overloaded()) return improve(chains, schedule);
  improve(Solution(data_, pools_, solution_->links(), choices), chains, schedule);
}

void JointSearch::add_sets_of(LowerBound& bound) {
  parallel_for(data_.demand_count(), data_.settings.threads, [&](DemandIndex demand) {
    for (const RouteSet& routes : bound.take_sets_of(demand))
      offer_set(data_, demand, routes, pools_[demand]);
  });
}

void JointSearch::widen_pools(std::int64_t work_a_demand, bool all_new) {
  if (data_.control.should_stop()) return;
  const PoolMaker maker(data_, solution_->links(), sets_a_weighting_);
  maker.add_sets_for_the_crowded(*solution_, pools_);
  maker.add_sets_on_lit_links(*solution_, pools_);
  if (data_.has_restoration) maker.add_sharing_sets(*solution_, pools_);
  if (!data_.is_opaque() || data_.modes.size() > 1)
    maker.add_cheapest_routes(*solution_, work_a_demand, all_new, pools_);
}

std::vector<int> JointSearch::present_choices() const {
  std::vector<int> choices(pools_.size());
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand)
    choices[demand] = solution_->choice(demand);
  return choices;
}

void JointSearch::use_freed_room() {
  std::vector<int> choices = present_choices();
  std::vector<RouteSet> routes(pools_.size());
  std::vector<Candidates> candidates;
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    routes[demand] = solution_->routes(demand);
    candidates.push_back({data_.goals[demand]});
  }
  const std::vector<DemandIndex> gainers = fill_free_room(data_, candidates, routes);
  if (gainers.empty()) return;
  for (const DemandIndex demand : gainers) choices[demand] = admit(demand, routes[demand]);
  solution_.emplace(data_, pools_, std::vector(solution_->links()), choices);
}

int JointSearch::admit(DemandIndex demand, const RouteSet& routes) {
  CandidatePool& pool = pools_[demand];
  const int asked = data_.goals[demand].protection.paths();
  const ProtectionGoal goal{pool.goal.leases || data_.uses_lease(routes),
                            data_.protection_of(demand, routes)};
  if (std::min(goal.protection.paths(), asked) != std::min(pool.goal.protection.paths(), asked)) {
    pool = CandidatePool(data_, demand, goal,
                         goal.protection.paths() >= asked ? data_.target_of(demand) : std::nullopt);
  }
  // Otherwise the search would move it straight back to its most reliable set.
  if (pool.is_hopeless) pool.sets.clear();
  pool.goal.leases = goal.leases;
  return routes.empty() ? Solution::no_set : pool.add(routes);
}

std::vector<LitLink> JointSearch::lines_of(const Plan& plan) const {
  std::vector<LitLink> links = solution_->links();
  std::vector<LineSites> sites = line_sites_of(plan);
  for (LinkIndex link = 0; link < data_.link_count(); ++link) {
    if (plan.links[link].fibres.empty()) continue;
    if (data_.standing.links[link].is_fixed) {
      if (!sites[link].regenerating.empty()) links[link] = data_.safest_links[link];
      continue;
    }
    links[link] =
        data_.prices.lit_link(link, data_.rule->line(data_.optics[link].profile, std::move(sites[link])));
  }
  return links;
}

void JointSearch::restart_from(const Plan& plan) {
  std::vector<int> choices(pools_.size());
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand)
    choices[demand] = admit(demand, routes_of(plan.demands[demand].paths));
  std::vector<Solution> starts;
  // Our lines were fitted to other routes, and the plan's to single links; the first lines favour neither.
  for (const std::vector<LitLink>& other : {solution_->links(), options_.first_links()})
    starts.emplace_back(data_, pools_, other, choices);
  starts.emplace_back(data_, pools_, lines_of(plan), choices);
  solution_ = std::move(*std::ranges::min_element(starts, &Solution::better_than));
}

void JointSearch::plan_again(const std::vector<DemandIndex>& demands) {
  if (demands.empty()) return;
  std::vector<int> choices = present_choices();
  std::vector<LitLink> links = solution_->links();
  const PoolMaker maker(data_, links, sets_a_weighting_);
  parallel_for(static_cast<int>(demands.size()), data_.settings.threads, [&](int at) {
    pools_[demands[at]] = maker.make(demands[at], pools_[demands[at]].allowance);
    choices[demands[at]] = 0;
  });
  lay_out(std::move(links), std::move(choices));
}

bool JointSearch::allow_for(const Outcome& outcome) {
  // The rivals change with the next solution, and this much more spares most demands a further round.
  constexpr double rival_margin = 1.3;
  std::vector<DemandIndex> demands;
  for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
    CandidatePool& pool = pools_[demand];
    if (outcome.over_target[demand] == 0 || !pool.target_minutes || pool.sets.empty() ||
        solution_->misses_target(demand))
      continue;
    if (data_.network.demands[demand].lights_for_target &&
        has_restoration(outcome.plan.demands[demand].paths))
      continue;
    if (outcome.rival_hazards[demand] > pool.allowance.rival_hazard) {
      pool.allowance.rival_hazard = rival_margin * outcome.rival_hazards[demand];
    } else if (data_.settings.has_channel_plan()) {
      ++pool.allowance.fibres;
    } else {
      continue;
    }
    demands.push_back(demand);
  }
  plan_again(demands);
  return !demands.empty();
}

}  // namespace lightplan::core
