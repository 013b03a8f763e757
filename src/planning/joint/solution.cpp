#include "planning/joint/solution.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "planning/joint/retuning.hpp"

namespace lightplan::core {
namespace {

std::vector<RouteSet> chosen_routes(const std::vector<CandidatePool>& pools,
                                    const std::vector<int>& choices) {
  std::vector<RouteSet> routes(pools.size());
  for (std::size_t demand = 0; demand < pools.size(); ++demand) {
    if (choices[demand] != Solution::no_set) routes[demand] = pools[demand].sets[choices[demand]];
  }
  return routes;
}

}  // namespace

Solution::Solution(const ProblemData& data, const std::vector<CandidatePool>& pools,
                   std::vector<LitLink> links, const std::vector<int>& choices)
    : Solution(data, pools, choices, reserve_slots(data, std::move(links), chosen_routes(pools, choices))) {}

Solution::Solution(const ProblemData& data, const std::vector<CandidatePool>& pools,
                   const std::vector<int>& choices, Reservations reserved)
    : data_(&data),
      pools_(&pools),
      pricer_(data),
      ledger_(std::move(reserved.ledger)),
      users_(data.link_count()),
      assignments_(pools.size()),
      slot_changes_(data.link_count()),
      is_changed_(pools.size()) {
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    const auto start = [&] {
      remember(demand);
      assignments_[demand] = {choices[demand], reserved.usages[demand]};
    };
    start();
    // Two paths on one link may each count on its last room. The modes that were reserved are sure to fit.
    if (!place_all(demand)) {
      undo();
      start();
      for (int path = 0; path < std::ssize(routes(demand)); ++path) {
        if (!place(demand, path, PathPricer::Aim::cheapest,
                   only_mode(reserved.usages[demand][path].carriers.mode)))
          throw std::logic_error("a search began past a fibre limit");
      }
    }
    check_target(demand);
    keep();
  }
}

const RouteSet& Solution::routes(DemandIndex demand, int choice) const {
  static const RouteSet none;
  return choice == no_set ? none : (*pools_)[demand].sets[choice];
}

double Solution::conversion_cost(DemandIndex demand) const {
  double cost = 0;
  for (std::size_t path = 0; path < routes(demand).size(); ++path) {
    const Usage& usage = assignments_[demand].paths[path];
    cost += usage.cost;
    for (const Site& site : usage.regenerators) {
      if (!site.is_node()) cost -= ledger_.price_of_opening(site.link, site.hut, -usage.carriers.slots);
    }
  }
  return cost;
}

double Solution::link_cost_change(DemandIndex demand, int new_choice) {
  const RouteSet& present = routes(demand);
  const RouteSet& next = routes(demand, new_choice);
  const std::vector<Usage>& usages = assignments_[demand].paths;
  const bool was_held = restores(demand);
  const Claims claims = data_->claims_of(demand, next);
  for (std::size_t path = 0; path + (was_held ? 1 : 0) < present.size(); ++path) {
    for (const LinkIndex link : present[path]) slot_changes_[link] -= usages[path].carriers.slots;
  }
  for (std::size_t path = 0; path + (claims.empty() ? 0 : 1) < next.size(); ++path) {
    const int slots = data_->narrowest(demand, next[path]).slots;
    for (const LinkIndex link : next[path]) slot_changes_[link] += slots;
  }
  if (was_held || !claims.empty()) {
    const Route none;
    const Usage& held = was_held ? usages[present.size() - 1] : quoted_;
    const Route& to = claims.empty() ? none : next.back();
    ledger_.count_move(was_held ? present.back() : none, held.carriers.slots, held.claims, to,
                       data_->narrowest(demand, to).slots, claims, slot_changes_);
    work_ += 20 + std::ssize(to) * std::ssize(claims) / 2;
  }
  double change = 0;
  for (const RouteSet* set : {&present, &next}) {
    for (const Route& route : *set) {
      for (const LinkIndex link : route) {
        if (slot_changes_[link] != 0)
          change += ledger_.price_of_slots(link, std::exchange(slot_changes_[link], 0));
      }
      work_ += std::ssize(route) + 2;
    }
  }
  return change;
}

void Solution::free_slots(DemandIndex demand, int path) {
  Usage& usage = assignments_[demand].paths[path];
  const Route& route = routes(demand)[path];
  ledger_.add_slots(route, -std::exchange(usage.carriers.slots, 0), usage.claims);
  work_ += std::ssize(route) * std::ssize(usage.claims) / 2;
}

bool Solution::choose(DemandIndex demand, int path, PathPricer::Aim aim, ModeSet modes, Usage& usage) {
  const RouteSet& set = routes(demand);
  const std::vector<Usage>& usages = assignments_[demand].paths;
  const int booked = usages[path].carriers.slots;
  const bool is_held = usages[path].restores();
  if (is_held) claims_ = usages[path].claims;
  const auto slot_price = [&](int slots) {
    double price = 0;
    for (const LinkIndex link : set[path]) {
      if (is_held) {
        price += ledger_.price_of_slots(link, ledger_.further_slots(link, slots, claims_));
        continue;
      }
      if (slots - booked > ledger_.room(link)) return infinite;
      const int others = load(link) - booked;
      price += links()[link].cost(others + slots) - links()[link].cost(others + 1);
    }
    return price;
  };
  const auto opening_prices = [&](int slots) {
    const std::array unopened = {data_->prices.openings(false).cost(slots),
                                 data_->prices.openings(true).cost(slots)};
    return [&, slots, unopened](LinkIndex link, HutIndex hut) {
      if (link == favoured_.link && hut == favoured_.hut) return 0.0;
      return ledger_.regenerated_at(link, hut) == 0 ? unopened[links()[link].leased ? 1 : 0]
                                                    : ledger_.price_of_opening(link, hut, slots);
    };
  };
  const PathPricer::Request request{demand,
                                    &set[path],
                                    aim,
                                    modes,
                                    set.size() == 2 ? &usages[1 - path] : nullptr,
                                    is_held ? &claims_ : nullptr,
                                    &ledger_};
  return pricer_.place(links(), request, slot_price, opening_prices, usage);
}

bool Solution::place(DemandIndex demand, int path, PathPricer::Aim aim, ModeSet modes) {
  Usage& usage = assignments_[demand].paths[path];
  if (usage.restores()) free_slots(demand, path);
  const int booked = usage.carriers.slots;
  if (!choose(demand, path, aim, modes, usage)) return false;
  ledger_.add_conversions(usage);
  return ledger_.add_slots(routes(demand)[path], usage.carriers.slots - booked, usage.claims);
}

bool Solution::place_all(DemandIndex demand) {
  constexpr auto cheapest = PathPricer::Aim::cheapest;
  const int paths = static_cast<int>(routes(demand).size());
  const Carriers* held = nullptr;
  if (restores(demand)) {
    free_slots(demand, paths - 1);
    held = cheapest_held_carriers(*data_, pricer_, demand, paths, [&](int path, ModeIndex mode) {
      return choose(demand, path, cheapest, only_mode(mode), quoted_) ? pricer_.price() : infinite;
    });
    if (held == nullptr) return false;
  }
  for (int path = 0; path < paths; ++path) {
    if (!place(demand, path, cheapest,
               held == nullptr     ? every_mode
               : path + 1 == paths ? only_mode(held->mode)
                                   : modes_that_light(*data_, demand, *held)))
      return false;
  }
  return true;
}

bool Solution::place_again(DemandIndex demand, int path, PathPricer::Aim aim, ModeSet modes) {
  const std::vector<Usage>& usages = assignments_[demand].paths;
  ledger_.remove_conversions(usages[path]);
  if (restores(demand))
    modes &= modes_beside(*data_, demand, usages, static_cast<int>(routes(demand).size()), path);
  return place(demand, path, aim, modes);
}

void Solution::check_target(DemandIndex demand) {
  const CandidatePool& pool = (*pools_)[demand];
  Assignment& assignment = assignments_[demand];
  const RouteSet& set = routes(demand);
  const auto misses = [&] {
    if (!pool.target_minutes || set.empty()) return false;
    assignment.minutes = pricer_.minutes(links(), demand, pool, set, assignment.paths);
    return pool.misses_target(assignment.minutes);
  };
  missed_targets_ -= assignment.misses_target ? 1 : 0;
  assignment.misses_target = misses();
  // This cannot fail, as a path's present mode crosses and fits.
  for (int path = 0; path < std::ssize(set) && assignment.misses_target; ++path) {
    place_again(demand, path, PathPricer::Aim::most_reliable);
    assignment.misses_target = misses();
  }
  missed_targets_ += assignment.misses_target ? 1 : 0;
}

void Solution::remember(DemandIndex demand) {
  if (is_changed_[demand] != 0) return;
  is_changed_[demand] = 1;
  if (kept_assignments_.size() == changed_.size()) kept_assignments_.emplace_back();
  kept_assignments_[changed_.size()] = assignments_[demand];
  changed_.push_back(demand);
  work_ += 15;
}

bool Solution::make_way(DemandIndex demand, const Route& route) {
  const ModeSet modes = data_->modes_of(demand);
  return std::ranges::all_of(route, [&](LinkIndex link) {
    const LitLink& safest = data_->safest_links[link];
    if ((modes_along(links(), route) & modes) != 0 || (links()[link].modes & modes) == (safest.modes & modes))
      return true;
    return relight(link, safest.line);
  });
}

bool Solution::assign(DemandIndex demand, int new_choice) {
  remember(demand);
  Assignment& assignment = assignments_[demand];
  for (std::size_t path = 0; path < routes(demand).size(); ++path) {
    ledger_.remove_conversions(assignment.paths[path]);
    free_slots(demand, static_cast<int>(path));
    work_ += 2 * std::ssize(routes(demand)[path]);
  }
  assignment.choice = no_set;
  const RouteSet& set = routes(demand, new_choice);
  Claims claims = data_->claims_of(demand, set);
  if (!claims.empty() && !make_way(demand, links_by_mode(*data_, demand, set).front())) return false;
  for (const Route& route : set) {
    if (data_->modes.size() > 1 && !make_way(demand, route)) return false;
    work_ += 2 * std::ssize(route);
  }
  assignment.choice = new_choice;
  if (assignment.paths.size() < set.size()) assignment.paths.resize(set.size());
  for (Usage& usage : assignment.paths) {
    usage.carriers = {};
    usage.claims.clear();
  }
  if (!claims.empty()) assignment.paths[set.size() - 1].claims = std::move(claims);
  if (!place_all(demand)) return false;
  check_target(demand);
  return true;
}

bool Solution::retune(DemandIndex demand, int path, ModeIndex mode) {
  remember(demand);
  const std::vector<Usage>& usages = assignments_[demand].paths;
  ledger_.remove_conversions(usages[path]);
  if (!place(demand, path, PathPricer::Aim::cheapest, only_mode(mode))) return false;
  // With a restoration path, the others follow where they must.
  const int last = static_cast<int>(routes(demand).size()) - 1;
  for (int other = last; other >= 0 && restores(demand); --other) {
    if (other == path) continue;
    ledger_.remove_conversions(usages[other]);
    const ModeSet modes = other < last ? modes_that_light(*data_, demand, usages[last].carriers)
                                       : modes_lit_by(*data_, demand, usages[path].carriers);
    if (!place(demand, other, PathPricer::Aim::cheapest, modes)) return false;
  }
  check_target(demand);
  return true;
}

bool Solution::relight(LinkIndex link, Line line, HutIndex favoured) {
  ledger_.set_line(link, std::move(line));
  work_ += 200;
  favoured_ = Site::at_hut(link, favoured);
  for (const DemandIndex demand : users_[link]) remember(demand);
  // The other paths stay booked meanwhile, so each path sees the huts that it can share.
  const bool all_placed = std::ranges::all_of(changed_, [&](DemandIndex demand) {
    const RouteSet& set = routes(demand);
    for (int path = 0; path < std::ssize(set); ++path) {
      if (std::ranges::find(set[path], link) != set[path].end() &&
          !place_again(demand, path, PathPricer::Aim::cheapest))
        return false;
    }
    return true;
  });
  for (std::size_t at = 0; all_placed && at < changed_.size(); ++at) check_target(changed_[at]);
  favoured_ = {};
  return all_placed;
}

void Solution::keep() {
  for (std::size_t at = 0; at < changed_.size(); ++at) {
    const DemandIndex demand = changed_[at];
    is_changed_[demand] = 0;
    if (kept_assignments_[at].choice == choice(demand)) continue;
    for (const Route& route : routes(demand, kept_assignments_[at].choice)) {
      for (const LinkIndex link : route) {
        *std::ranges::find(users_[link], demand) = users_[link].back();
        users_[link].pop_back();
        work_ += std::ssize(users_[link]) / 32;
      }
    }
    for (const Route& route : routes(demand)) {
      for (const LinkIndex link : route) users_[link].push_back(demand);
    }
  }
  changed_.clear();
  ledger_.keep();
  kept_missed_targets_ = missed_targets_;
}

void Solution::undo() {
  for (std::size_t at = 0; at < changed_.size(); ++at) {
    std::swap(assignments_[changed_[at]], kept_assignments_[at]);
    is_changed_[changed_[at]] = 0;
  }
  changed_.clear();
  ledger_.undo();
  missed_targets_ = kept_missed_targets_;
}

Plan Solution::plan() const {
  Plan plan;
  for (const LitLink& link : links()) plan.links.push_back({link.line.huts});
  for (DemandIndex demand = 0; demand < std::ssize(assignments_); ++demand) {
    std::vector<Path>& paths = plan.demands.emplace_back().paths;
    for (const Route& route : routes(demand))
      paths.push_back(path_of(route, assignments_[demand].paths[paths.size()]));
  }
  return plan;
}

}  // namespace lightplan::core
