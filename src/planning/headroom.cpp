#include "planning/headroom.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "accounting/installed.hpp"
#include "model/services.hpp"
#include "planning/growth.hpp"
#include "planning/leases.hpp"
#include "planning/outcome.hpp"
#include "planning/scheme_choice.hpp"

namespace lightplan::core {
namespace {

/// The traffic to add, by its number of steps.
using AddedTraffic = std::function<std::vector<Demand>(int)>;

Design kept_design(const Design& design, const Assessment& assessment) {
  Design kept = all_installed(design, assessment);
  kept.settings.gap = kept.settings.time_limit_seconds = std::nullopt;
  if (kept.settings.lease_all_pairs) add_all_pair_leases(kept.problem);
  kept.plan.links.resize(kept.problem.network.links.size());
  return kept;
}

class HeadroomSearch {
 public:
  HeadroomSearch(const Standing& standing, const Control& control) : standing_(standing), control_(control) {}

  struct Limit {
    int steps = 0;
    std::optional<Design> design;  ///< With that many, where there are any.
    Blockage blockage;
  };

  /// The most steps that fit, sought from `guess`.
  [[nodiscard]] Limit limit_of(const AddedTraffic& traffic, int guess, std::string_view what) const {
    constexpr int most_steps = 100'000;
    Limit limit;
    int too_many = most_steps + 1;
    const auto attempt = [&](int steps) {
      control_.report(fmt::format("trying {}, {} steps", what, steps));
      // At the brink the seed decides, and a user's list will differ from ours in its order at least.
      std::optional<Design> fitting;
      for (const std::uint64_t more_seed : {0, 1}) {
        Design design = grown(traffic(steps), more_seed);
        if (std::optional<Blockage> blockage = blockage_of(design)) {
          limit.blockage = std::move(*blockage);
          too_many = steps;
          return;
        }
        if (!fitting) fitting = std::move(design);
      }
      limit.steps = steps;
      limit.design = std::move(fitting);
    };
    attempt(std::clamp(guess, 1, most_steps));
    while (limit.steps + 1 < too_many && !control_.should_stop())
      attempt(too_many > most_steps ? std::min(2 * limit.steps, most_steps) : (limit.steps + too_many) / 2);
    return limit;
  }

 private:
  /// With a year, the design tells which fibres are new and which links ran out.
  [[nodiscard]] Design grown(std::vector<Demand> demands, std::uint64_t more_seed) const {
    for (Demand& demand : demands) demand.year = first_year;
    Standing standing = standing_;
    standing.design.settings.seed += more_seed;
    Control quiet = control_;
    quiet.on_progress = nullptr;
    return with_cheapest_schemes(std::move(standing), std::move(demands), quiet, with_services);
  }

  /// New traffic may lack what the topology denies it, and miss a target that standing traffic like it
  /// misses.
  [[nodiscard]] std::optional<Blockage> blockage_of(const Design& design) const {
    Blockage blockage;
    for (LinkIndex link = 0; link < std::ssize(design.plan.links); ++link) {
      if (!design.plan.links[link].fibre_years.empty())
        blockage.to_light.push_back(design.problem.network.links[link]);
      if (design.plan.links[link].runs_out_in)
        blockage.out_of_fibre.push_back(design.problem.network.links[link]);
    }
    const std::vector<Demand>& demands = design.problem.network.demands;
    const auto has = [&](std::size_t demand, Shortfall::Kind kind) {
      const std::vector<Shortfall>& shortfalls = design.plan.demands[demand].shortfalls;
      const auto found = std::ranges::find(shortfalls, kind, &Shortfall::kind);
      return found == shortfalls.end() ? nullptr : &*found;
    };
    const std::size_t first_new = standing_.design.plan.demands.size();
    for (std::size_t demand = first_new; demand < demands.size() && blockage.shortfall.empty(); ++demand) {
      const Shortfall* lack = has(demand, Shortfall::Kind::over_target);
      for (std::size_t old = 0; old < first_new && lack != nullptr; ++old) {
        if (std::minmax(demands[old].from, demands[old].to) ==
                std::minmax(demands[demand].from, demands[demand].to) &&
            has(old, Shortfall::Kind::over_target) != nullptr)
          lack = nullptr;
      }
      if (lack == nullptr) lack = has(demand, Shortfall::Kind::unserved);
      if (lack != nullptr) blockage.shortfall = lack->cause;
    }
    if (blockage.to_light.empty() && blockage.out_of_fibre.empty() && blockage.shortfall.empty())
      return std::nullopt;
    return blockage;
  }

  const Standing& standing_;
  const Control& control_;
};

Demand of_gbps(Demand demand, double gbps, const Equipment& equipment) {
  demand.installed = demand.paths_assumed = false;
  set_services(demand, {{demand.id, gbps}}, equipment);
  return demand;
}

std::vector<LinkRoom> rooms_of(const Standing& standing, const Assessment& assessment) {
  std::vector<LinkRoom> rooms;
  for (LinkIndex link = 0; link < std::ssize(assessment.links); ++link) {
    if (assessment.links[link].load > 0)
      rooms.push_back({link, static_cast<int>(assessment.links[link].load), standing.links[link].free_slots});
  }
  std::ranges::stable_sort(rooms, {}, [](const LinkRoom& room) { return 1.0 * room.free_slots / room.load; });
  return rooms;
}

PairHeadroom pair_headroom(const Standing& standing, NodeIndex from, NodeIndex to,
                           const HeadroomSearch& search) {
  const Equipment& equipment = standing.design.problem.equipment;
  const double step_gbps = std::ranges::min(modes_of(equipment), {}, &Mode::gbps).gbps;
  const Demand added{.id = "New traffic", .from = from, .to = to};
  constexpr int first_guess = 8;
  HeadroomSearch::Limit limit =
      search.limit_of([&](int steps) { return std::vector{of_gbps(added, steps * step_gbps, equipment)}; },
                      first_guess, "the pair");
  PairHeadroom pair{from, to, limit.steps * step_gbps, {}, std::move(limit.blockage)};
  if (!limit.design) return pair;
  const std::vector<Demand>& demands = limit.design->problem.network.demands;
  for (std::size_t demand = 0; demand < demands.size(); ++demand) {
    const auto is_added = [&](const Service& service) { return service.year || demands[demand].year; };
    if (std::ranges::none_of(demands[demand].services, is_added)) continue;
    for (Route& route : routes_of(limit.design->plan.demands[demand].paths)) {
      if (demands[demand].from != from) std::ranges::reverse(route);
      if (std::ranges::count(pair.routes, route) == 0) pair.routes.push_back(std::move(route));
    }
  }
  return pair;
}

}  // namespace

Headroom headroom_of(const Design& design, const Assessment& assessment,
                     const std::optional<std::pair<NodeIndex, NodeIndex>>& pair, const Control& control) {
  const Standing standing(kept_design(design, assessment));
  const Equipment& equipment = design.problem.equipment;
  const HeadroomSearch search(standing, control);
  Headroom headroom{.links = rooms_of(standing, assessment)};
  if (!headroom.links.empty()) {
    const auto per_cent_more = [&](int per_cent) {
      std::vector<Demand> added;
      for (Demand demand : standing.design.problem.network.demands) {
        if (!demand.installed) continue;
        const double gbps = gbps_of(demand, equipment) * per_cent / 100;
        demand.id += " grown";
        added.push_back(of_gbps(std::move(demand), gbps, equipment));
      }
      return added;
    };
    const LinkRoom& fullest = headroom.links.front();
    HeadroomSearch::Limit limit =
        search.limit_of(per_cent_more, 100 * fullest.free_slots / fullest.load, "growth");
    headroom.growth = (100 + limit.steps) / 100.0;
    headroom.blockage = std::move(limit.blockage);
  }
  if (pair) headroom.pair = pair_headroom(standing, pair->first, pair->second, search);
  return headroom;
}

}  // namespace lightplan::core
