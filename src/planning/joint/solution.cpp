#include "planning/joint/solution.hpp"

#include <algorithm>
#include <utility>

#include "planning/joint/evaluator.hpp"

namespace lightplan::core {
namespace {

/// As built, a fibre is opened at its own size, and that is nearly always the largest.
Packing planned_openings(const ProblemData& data, bool leased) {
  if (!data.settings.has_channel_plan()) return Packing::of_openings(leased, data.equipment);
  const Module& largest = data.equipment.modules.back();
  return {{largest.channels}, {opening_price(largest, leased, data.equipment)}, std::nullopt};
}

}  // namespace

Solution::Solution(const ProblemData& data, const std::vector<CandidatePool>& pools,
                   std::vector<LitLink> links, const std::vector<int>& choices)
    : data_(&data),
      pools_(&pools),
      pricer_(data),
      openings_{planned_openings(data, false), planned_openings(data, true)},
      links_(std::move(links)),
      loads_(links_.size()),
      oxc_users_(2 * data.network.nodes.size()),
      users_(links_.size()),
      services_(pools.size()),
      is_changed_(pools.size()) {
  for (const Link& link : data.network.links) {
    capacities_.push_back(capacity_of(link, data.equipment));
    first_hut_.push_back(static_cast<int>(hut_loads_.size()));
    hut_loads_.resize(hut_loads_.size() + link.huts.size());
  }
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    assign(demand, choices[demand]);
    keep();
  }
}

const RouteSet& Solution::routes(DemandIndex demand, int choice) const {
  static const RouteSet none;
  return choice == no_set ? none : (*pools_)[demand].sets[choice];
}

double Solution::opening_change(LinkIndex link, HutIndex hut, int wavelengths) const {
  const Packing& openings = openings_[links_[link].leased ? 1 : 0];
  const int load = regenerated_at(link, hut);
  return openings.cost(load + wavelengths) - openings.cost(load);
}

double Solution::conversion_cost(DemandIndex demand) const {
  double cost = 0;
  for (std::size_t path = 0; path < routes(demand, choice(demand)).size(); ++path) {
    const Conversions& conversions = services_[demand].paths[path];
    cost += conversions.cost;
    for (const Site& site : conversions.regenerators) {
      if (!site.is_node())
        cost -= opening_change(site.link, site.hut, -data_->network.demands[demand].wavelengths);
    }
  }
  return cost;
}

double Solution::link_cost_change(DemandIndex demand, int new_choice) {
  const int wavelengths = data_->network.demands[demand].wavelengths;
  double change = 0;
  bool fits = true;
  const auto shift = [&](int set, int amount, bool counts) {
    for (const Route& route : routes(demand, set)) {
      for (const LinkIndex link : route) {
        if (counts) change += links_[link].cost(loads_[link] + amount) - links_[link].cost(loads_[link]);
        loads_[link] += amount;
        fits = fits && (!counts || loads_[link] <= capacities_[link]);
      }
      work_ += std::ssize(route) / 2 + 1;
    }
  };
  shift(choice(demand), -wavelengths, true);
  shift(new_choice, wavelengths, true);
  shift(new_choice, -wavelengths, false);
  shift(choice(demand), wavelengths, false);
  return fits ? change : infinite;
}

void Solution::book_oxc(int oxc, int sign) {
  const bool was_used = oxc_users_[oxc] > 0;
  oxc_users_[oxc] += sign;
  if (was_used != (oxc_users_[oxc] > 0)) totals_.cost += sign * data_->equipment.oxc_price;
}

void Solution::book_routes(DemandIndex index, int sign) {
  const Demand& demand = data_->network.demands[index];
  for (const Route& route : routes(index, choice(index))) {
    for (const LinkIndex link : route) {
      totals_.cost -= links_[link].cost(loads_[link]);
      loads_[link] += sign * demand.wavelengths;
      totals_.cost += links_[link].cost(loads_[link]);
      if (data_->equipment.oxc_price == 0) continue;
      book_oxc(links_[link].from, sign);
      book_oxc(links_[link].to, sign);
    }
    work_ += std::ssize(route);
  }
}

void Solution::book_conversions(DemandIndex demand, int path, int sign) {
  const Conversions& conversions = services_[demand].paths[path];
  const int wavelengths = sign * data_->network.demands[demand].wavelengths;
  totals_.cost += sign * conversions.cost;
  for (const Site& site : conversions.regenerators) {
    if (site.is_node()) continue;
    totals_.cost += opening_change(site.link, site.hut, wavelengths);
    hut_loads_[first_hut_[site.link] + site.hut] += wavelengths;
  }
  for (const NodeIndex node : conversions.handovers) book_oxc(data_->graph.node_count() + node, sign);
}

void Solution::place(DemandIndex index, int path, PathPricer::Aim aim) {
  const Demand& demand = data_->network.demands[index];
  const std::array unopened = {openings_[0].cost(demand.wavelengths), openings_[1].cost(demand.wavelengths)};
  const auto opening_cost = [&](LinkIndex link, HutIndex hut) {
    if (link == favoured_.link && hut == favoured_.hut) return 0.0;
    return regenerated_at(link, hut) == 0 ? unopened[links_[link].leased ? 1 : 0]
                                          : opening_change(link, hut, demand.wavelengths);
  };
  pricer_.place(links_, demand, routes(index, choice(index))[path], aim, opening_cost,
                services_[index].paths[path]);
  book_conversions(index, path, 1);
}

void Solution::check_target(DemandIndex demand) {
  const CandidatePool& pool = (*pools_)[demand];
  Service& service = services_[demand];
  const RouteSet& set = routes(demand, service.choice);
  const auto misses = [&] {
    if (!pool.target_minutes || set.empty()) return false;
    service.minutes = pricer_.minutes(links_, data_->network.demands[demand], pool, set, service.paths);
    return service.minutes > *pool.target_minutes * (1 - target_slack);
  };
  totals_.missed_targets -= service.misses_target ? 1 : 0;
  service.misses_target = misses();
  if (service.misses_target) {
    for (int path = 0; path < std::ssize(set); ++path) {
      book_conversions(demand, path, -1);
      place(demand, path, PathPricer::Aim::most_reliable);
    }
    service.misses_target = misses();
  }
  totals_.missed_targets += service.misses_target ? 1 : 0;
}

void Solution::remember(DemandIndex demand) {
  if (is_changed_[demand] != 0) return;
  is_changed_[demand] = 1;
  if (kept_services_.size() == changed_.size()) kept_services_.emplace_back();
  kept_services_[changed_.size()] = services_[demand];
  changed_.push_back(demand);
  work_ += 15;
}

void Solution::assign(DemandIndex demand, int new_choice) {
  remember(demand);
  Service& service = services_[demand];
  for (int path = 0; path < std::ssize(routes(demand, service.choice)); ++path)
    book_conversions(demand, path, -1);
  book_routes(demand, -1);
  service.choice = new_choice;
  book_routes(demand, 1);
  const RouteSet& set = routes(demand, new_choice);
  if (service.paths.size() < set.size()) service.paths.resize(set.size());
  for (int path = 0; path < std::ssize(set); ++path) place(demand, path, PathPricer::Aim::cheapest);
  check_target(demand);
}

void Solution::relight(LinkIndex link, Line line, HutIndex favoured) {
  totals_.cost -= links_[link].cost(loads_[link]);
  kept_links_.emplace_back(link, std::exchange(links_[link], LitLink(*data_, link, std::move(line))));
  totals_.cost += links_[link].cost(loads_[link]);
  work_ += 200;
  favoured_ = Site::at_hut(link, favoured);
  // The other paths stay booked meanwhile, so each path sees the huts that it can share.
  const auto replace = [&](DemandIndex demand) {
    const RouteSet& set = routes(demand, choice(demand));
    for (int path = 0; path < std::ssize(set); ++path) {
      if (std::ranges::find(set[path], link) == set[path].end()) continue;
      book_conversions(demand, path, -1);
      place(demand, path, PathPricer::Aim::cheapest);
    }
  };
  for (const DemandIndex demand : users_[link]) remember(demand);
  for (const DemandIndex demand : changed_) replace(demand);
  for (const DemandIndex demand : changed_) check_target(demand);
  favoured_ = {};
}

void Solution::keep() {
  for (std::size_t at = 0; at < changed_.size(); ++at) {
    const DemandIndex demand = changed_[at];
    is_changed_[demand] = 0;
    if (kept_services_[at].choice == choice(demand)) continue;
    for (const Route& route : routes(demand, kept_services_[at].choice)) {
      for (const LinkIndex link : route) {
        *std::ranges::find(users_[link], demand) = users_[link].back();
        users_[link].pop_back();
        work_ += std::ssize(users_[link]) / 32;
      }
    }
    for (const Route& route : routes(demand, choice(demand))) {
      for (const LinkIndex link : route) users_[link].push_back(demand);
    }
  }
  changed_.clear();
  kept_links_.clear();
  kept_totals_ = totals_;
}

void Solution::undo() {
  for (std::size_t at = 0; at < changed_.size(); ++at) {
    const DemandIndex demand = changed_[at];
    const bool moved = kept_services_[at].choice != choice(demand);
    const auto book = [&](int sign) {
      for (int path = 0; path < std::ssize(routes(demand, choice(demand))); ++path)
        book_conversions(demand, path, sign);
      if (moved) book_routes(demand, sign);
    };
    book(-1);
    std::swap(services_[demand], kept_services_[at]);
    book(1);
    is_changed_[demand] = 0;
  }
  changed_.clear();
  for (; !kept_links_.empty(); kept_links_.pop_back())
    links_[kept_links_.back().first] = std::move(kept_links_.back().second);
  totals_ = kept_totals_;
}

Plan Solution::plan() const {
  Plan plan;
  for (const LitLink& link : links_) plan.links.push_back({link.line.huts});
  for (DemandIndex demand = 0; demand < std::ssize(services_); ++demand) {
    std::vector<Path>& paths = plan.demands.emplace_back().paths;
    for (const Route& route : routes(demand, choice(demand))) {
      paths.push_back({route, services_[demand].paths[paths.size()].regenerators});
    }
  }
  return plan;
}

}  // namespace lightplan::core
