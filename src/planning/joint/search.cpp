#include "planning/joint/search.hpp"

#include <algorithm>
#include <cmath>

#include "planning/fibre_limits.hpp"
#include "planning/joint/candidates.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

int default_set_count(const Groundwork& ground) {
  const double effort = ground.demand_count() * std::sqrt(ground.link_count());
  const double sets = std::clamp(2e5 / std::max(effort, 1.0), 2.0, 16.0);
  return static_cast<int>(ground.is_opaque() ? 3 * sets : sets);
}

}  // namespace

JointSearch::JointSearch(const Groundwork& ground)
    : ground_(ground),
      options_(ground),
      sets_a_weighting_(ground.settings.candidates.value_or(default_set_count(ground))),
      pools_(ground.demand_count()) {
  std::vector<LitLink> links = first_links();
  const PoolMaker maker(ground, links, sets_a_weighting_);
  parallel_for(ground.demand_count(), ground.settings.threads,
               [&](DemandIndex demand) { pools_[demand] = maker.make(demand, 0); });
  std::vector<int> choices;
  for (const Pool& pool : pools_) {
    choices.push_back(pool.sets.empty() ? Layout::no_set : 0);
    for (const Route& route : pool.grant.protection.routes) {
      for (const LinkIndex link : route) size_ += 2 + std::ssize(links[link].line.huts);
    }
  }
  lay_out(std::move(links), std::move(choices));
}

std::vector<LitLink> JointSearch::first_links() const {
  std::vector<LitLink> links;
  for (Line& line : options_.first_lines())
    links.emplace_back(ground_, static_cast<LinkIndex>(links.size()), std::move(line));
  return links;
}

void JointSearch::lay_out(std::vector<LitLink> links, std::vector<int> choices) {
  std::vector<Wish> wishes;
  for (DemandIndex demand = 0; demand < ground_.demand_count(); ++demand) {
    const Pool& pool = pools_[demand];
    Wish& wish = wishes.emplace_back(Wish{pool.grant});
    if (choices[demand] == Layout::no_set) continue;
    const RouteSet& routes = pool.sets[choices[demand]];
    wish.grant.protection = {routes,
                             sharing_of(ground_.network, ground_.network.demands[demand].from, routes)};
    wish.sets = {routes};
  }
  const std::vector<RouteSet> fitted = fit_fibre_limits(ground_, wishes);
  for (DemandIndex demand = 0; demand < ground_.demand_count(); ++demand) {
    Pool& pool = pools_[demand];
    const int paths = static_cast<int>(fitted[demand].size());
    pool.grant.leases = wishes[demand].grant.leases;
    if (paths < ground_.grants[demand].protection.paths()) {
      // There is no room for its full sets, so it chooses among those with as many paths as it got.
      pool = {.grant = wishes[demand].grant};
    }
    for (const RouteSet& routes : wishes[demand].sets) pool.add(routes);
    choices[demand] = paths == 0 ? Layout::no_set : pool.add(fitted[demand]);
  }
  layout_.emplace(ground_, pools_, std::move(links), choices);
}

void JointSearch::improve(int chains, const Schedule& schedule) {
  std::vector<std::optional<Layout>> results(chains);
  parallel_for(chains, ground_.settings.threads, [&](int chain) {
    results[chain] = anneal(ground_, pools_, options_, *layout_, schedule,
                            Random(ground_.settings.seed, chains_run_ + chain));
  });
  chains_run_ += chains;
  for (std::optional<Layout>& result : results) {
    if (result->better_than(*layout_)) layout_ = std::move(result);
  }
}

void JointSearch::improve_leniently(int chains, const Schedule& schedule) {
  std::vector<DemandIndex> eased;
  for (DemandIndex demand = 0; demand < ground_.demand_count(); ++demand) {
    const Pool& pool = pools_[demand];
    if (pool.target_minutes && !pool.is_hopeless && !pool.sets.empty()) eased.push_back(demand);
  }
  const auto set_targets = [&](bool lenient) {
    for (const DemandIndex demand : eased) {
      const double target = *ground_.target_of(demand);
      pools_[demand].target_minutes = lenient ? lenient_target(ground_, target) : target;
    }
    const std::vector<int> choices = present_choices();
    layout_.emplace(ground_, pools_, std::vector(layout_->links()), choices);
  };
  set_targets(true);
  improve(chains, schedule);
  set_targets(false);
  std::erase_if(eased, [&](DemandIndex demand) {
    return !layout_->misses_target(demand) && pools_[demand].grant.leases == ground_.grants[demand].leases;
  });
  plan_again(eased);
}

void JointSearch::widen_pools(const LowerBound& bound, std::int64_t work_a_demand) {
  if (ground_.control.should_stop()) return;
  for (DemandIndex demand = 0; demand < ground_.demand_count(); ++demand) {
    for (const RouteSet& routes : bound.sets_of(demand)) offer_set(ground_, demand, routes, pools_[demand]);
  }
  const PoolMaker maker(ground_, layout_->links(), sets_a_weighting_);
  maker.add_sets_on_lit_links(*layout_, pools_);
  if (!ground_.is_opaque()) maker.add_cheapest_routes(*layout_, work_a_demand, pools_);
}

std::vector<int> JointSearch::present_choices() const {
  std::vector<int> choices(pools_.size());
  for (DemandIndex demand = 0; demand < ground_.demand_count(); ++demand)
    choices[demand] = layout_->choice(demand);
  return choices;
}

void JointSearch::use_freed_room() {
  std::vector<int> choices = present_choices();
  std::vector<RouteSet> routes(pools_.size());
  std::vector<Wish> wishes;
  for (DemandIndex demand = 0; demand < ground_.demand_count(); ++demand) {
    if (choices[demand] != Layout::no_set) routes[demand] = pools_[demand].sets[choices[demand]];
    wishes.push_back({ground_.grants[demand]});
  }
  const std::vector<DemandIndex> gainers = fill_free_room(ground_, wishes, routes);
  if (gainers.empty()) return;
  for (const DemandIndex demand : gainers) choices[demand] = admit(demand, routes[demand]);
  layout_.emplace(ground_, pools_, std::vector(layout_->links()), choices);
}

int JointSearch::admit(DemandIndex demand, const RouteSet& routes) {
  Pool& pool = pools_[demand];
  const int asked = ground_.grants[demand].protection.paths();
  const Grant grant{pool.grant.leases || ground_.uses_lease(routes),
                    {routes, sharing_of(ground_.network, ground_.network.demands[demand].from, routes)}};
  if (std::min(grant.protection.paths(), asked) != std::min(pool.grant.protection.paths(), asked)) {
    pool = {.grant = grant,
            .target_minutes = grant.protection.paths() >= asked ? ground_.target_of(demand) : std::nullopt};
  }
  // Otherwise the search would move it straight back to its most reliable set.
  if (pool.is_hopeless) pool.sets.clear();
  pool.grant.leases = grant.leases;
  return routes.empty() ? Layout::no_set : pool.add(routes);
}

void JointSearch::restart_from(const Plan& plan) {
  std::vector<LitLink> links = layout_->links();
  for (LinkIndex link = 0; link < ground_.link_count(); ++link) {
    if (plan.links[link].fibres.empty()) continue;
    links[link] = {ground_, link,
                   make_line(ground_.profiles[link], plan.links[link].amplified, ground_.equipment)};
  }
  std::vector<int> choices(pools_.size());
  for (DemandIndex demand = 0; demand < ground_.demand_count(); ++demand)
    choices[demand] = admit(demand, routes_of(plan.demands[demand]));
  std::vector<Layout> starts;
  // Our lines were fitted to other routes, and the plan's to single links; the first lines favour neither.
  for (const std::vector<LitLink>& other : {layout_->links(), first_links()})
    starts.emplace_back(ground_, pools_, other, choices);
  starts.emplace_back(ground_, pools_, std::move(links), choices);
  layout_ = std::move(*std::ranges::min_element(starts, &Layout::better_than));
}

void JointSearch::plan_again(const std::vector<DemandIndex>& demands) {
  if (demands.empty()) return;
  std::vector<int> choices = present_choices();
  std::vector<LitLink> links = layout_->links();
  const PoolMaker maker(ground_, links, sets_a_weighting_);
  parallel_for(static_cast<int>(demands.size()), ground_.settings.threads, [&](int at) {
    pools_[demands[at]] = maker.make(demands[at], pools_[demands[at]].spare_fibres);
    choices[demands[at]] = 0;
  });
  lay_out(std::move(links), std::move(choices));
}

bool JointSearch::allow_for_more_fibres(std::vector<DemandIndex> demands) {
  std::erase_if(demands, [&](DemandIndex demand) {
    return !pools_[demand].target_minutes || pools_[demand].sets.empty() || layout_->misses_target(demand);
  });
  for (const DemandIndex demand : demands) ++pools_[demand].spare_fibres;
  plan_again(demands);
  return !demands.empty();
}

}  // namespace lightplan::core
