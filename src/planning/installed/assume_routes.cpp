#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/fill.hpp"
#include "model/stages.hpp"
#include "optics/reach_rule.hpp"
#include "planning/installed/assumptions.hpp"
#include "routing/protection.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

/// Finds the likeliest routes: the shortest over links that are lit and have room.
class RouteGuesser {
 public:
  explicit RouteGuesser(const Design& design)
      : network_(design.problem.network), equipment_(design.problem.equipment), graph_(network_) {
    const auto rule = reach_rule_of(equipment_);
    modes_ = rule->modes();
    for (const Link& link : network_.links) {
      const bool is_lit = !link.lit_fibres.empty();
      const bool could_be_lit =
          !link.generated && link.max_fibres != 0 && !rule->span_graphs(rule->profile_of(link)).empty();
      lit_km_.push_back(is_lit ? link.km : infinite);
      all_km_.push_back(is_lit || could_be_lit ? link.km : infinite);
      double slots = is_lit ? 0 : infinite;
      for (const int size : link.lit_fibres)
        slots += unreserved_channels(size, link.reserved_channels, equipment_);
      room_.push_back(slots);
    }
    for (const Demand& demand : network_.demands) {
      for (const KnownPath& path : demand.known_paths) book(demand, path.links);
    }
  }

  /// Up to `count` routes beside the `known`.
  RouteSet guess(const Demand& demand, const RouteSet& known, int count) {
    RouteSet routes = routes_over(lit_km_, demand, known, count);
    // A backup is not worth the guess that further links are lit, unless the input asks for it.
    if (routes.empty() || (std::ssize(routes) < count && (demand.paths || demand.protection)))
      routes = routes_over(all_km_, demand, known, count);
    std::ranges::stable_sort(routes, {}, [&](const Route& route) { return weight_of(route, all_km_); });
    for (const Route& route : routes) book(demand, route);
    return routes;
  }

 private:
  [[nodiscard]] int least_slots(const Demand& demand) const {
    const std::vector<Carriers> options =
        carrier_options(gbps_of(demand, equipment_), modes_, fibre_slots(equipment_));
    return options.empty() ? 0 : std::ranges::min(options, {}, &Carriers::slots).slots;
  }

  void book(const Demand& demand, const Route& route) {
    const int slots = least_slots(demand);
    for (const LinkIndex link : route) room_[link] -= slots;
  }

  [[nodiscard]] RouteSet routes_over(const Weights& km, const Demand& demand, const RouteSet& known,
                                     int count) const {
    constexpr double unlikely_km = 1e5;
    RouteRules rules = rules_of(graph_, equipment_, demand, km);
    if (!known.empty()) rules.via.clear();
    for (const Route& route : known)
      graph_.for_each_rival_link(demand.from, route, {}, [&](LinkIndex link) { rules.km[link] = infinite; });
    const Protection protection = best_protection(graph_, rules, count);
    if (protection.routes.empty()) return {};
    const int slots = least_slots(demand);
    Weights weights = rules.km;
    for (std::size_t link = 0; link < weights.size(); ++link)
      weights[link] +=
          (lit_km_[link] == infinite ? unlikely_km : 0) + (room_[link] < slots ? unlikely_km : 0);
    return lightest_sets(graph_, rules, protection, weights, 1).front();
  }

  const Network& network_;
  const Equipment& equipment_;
  Graph graph_;
  std::vector<Mode> modes_;
  Weights lit_km_;
  Weights all_km_;
  Weights room_;  ///< In slots.
};

void light_routes(Problem& problem) {
  std::vector<std::string> lit;
  for (const Demand& demand : problem.network.demands) {
    for (const KnownPath& path : demand.known_paths) {
      for (const LinkIndex index : path.links) {
        Link& link = problem.network.links[index];
        if (!link.lit_fibres.empty()) continue;
        link.lit_fibres = {problem.equipment.largest_size()};
        const bool shows_some = std::ranges::any_of(link.huts, &Hut::shows_amplifier);
        for (Hut& hut : link.huts) hut.amplified = !shows_some || hut.shows_amplifier || hut.assumed;
        lit.push_back(link.id);
      }
    }
  }
  if (lit.empty()) return;
  problem.assumptions.push_back(
      fmt::format("Those routes cross {} that the input does not give as lit, taken as lit and amplified at "
                  "their huts: {}.",
                  count_of(std::ssize(lit), "link"), list_of(lit)));
}

}  // namespace

void assume_routes(Design& design) {
  std::vector<Demand>& demands = design.problem.network.demands;
  std::optional<RouteGuesser> guesser;
  std::vector<DemandIndex> guessed;
  for (DemandIndex index = 0; index < std::ssize(demands); ++index) {
    std::vector<KnownPath>& paths = demands[index].known_paths;
    RouteSet known;
    for (const KnownPath& path : paths) {
      if (!path.links.empty()) known.push_back(path.links);
    }
    const Scheme scheme = design.settings.scheme_of(demands[index]).value_or(Scheme::none);
    // What stands was not chosen by us, so it is taken to have the usual two.
    const int asked = scheme == Scheme::cheapest ? 2 : design.settings.paths_of(demands[index]);
    if (known.empty() && std::ssize(paths) < asked) {
      paths.resize(asked);
      paths.back().restores = restores(scheme);
    }
    if (known.size() == paths.size()) continue;
    if (!guesser) guesser.emplace(design);
    RouteSet routes = guesser->guess(demands[index], known, static_cast<int>(paths.size() - known.size()));
    if (!routes.empty()) guessed.push_back(index);
    auto next = routes.begin();
    for (KnownPath& path : paths) {
      if (path.links.empty() && next != routes.end()) path.links = std::move(*next++);
    }
    std::erase_if(paths, [](const KnownPath& path) { return path.links.empty(); });
  }
  note_assumed(design, guessed, "a route is not given, and the shortest is assumed");
  light_routes(design.problem);
}

}  // namespace lightplan::core
