#include "planning/shortfalls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "model/fill.hpp"
#include "planning/link_loads.hpp"
#include "planning/obstacles.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

class Explanation {
 public:
  Explanation(const ProblemData& data, Outcome& outcome)
      : data_(data), outcome_(outcome), actual_(data), needed_(data) {
    for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
      actual_.add(demand, routes_of(outcome.plan.demands[demand].paths));
    }
    needed_ = actual_;
    has_limits_ =
        std::ranges::any_of(data.network.links, [](const Link& link) { return link.max_fibres.has_value(); });
  }

  void explain(DemandIndex index) {
    const Demand& demand = data_.network.demands[index];
    const RouteSet routes = routes_of(outcome_.plan.demands[index].paths);
    const Protection given =
        Protection::of(data_.network, demand.from, routes, data_.goals[index].protection.proven);
    const int asked = data_.settings.paths_of(demand);
    const auto add = [&](Shortfall::Kind kind, const std::string& fact, const Obstacle& obstacle) {
      outcome_.plan.demands[index].shortfalls.push_back(
          {kind, fmt::format("{} {}: {}.", label(data_.network, demand), fact, obstacle.cause),
           obstacle.remedy});
    };
    std::optional<Obstacle> obstacle;
    if (!given.is_full(asked)) obstacle = obstacle_to(index, given, std::max(asked, given.paths()));
    if (routes.empty()) {
      add(Shortfall::Kind::unserved, "has no path", *obstacle);
      return;
    }
    if (given.paths() < asked) {
      add(Shortfall::Kind::too_few_paths, fmt::format("has {} of its {} paths", given.paths(), asked),
          *obstacle);
    }
    if (!given.shared.empty()) {
      add(Shortfall::Kind::shared, "has two paths that share " + describe(data_.network, given.shared),
          *obstacle);
    }
    if (outcome_.over_target[index] != 0) {
      add(Shortfall::Kind::over_target,
          fmt::format("is down {:.2f} min/year (target {})", outcome_.minutes[index],
                      *data_.target_of(index)),
          target_obstacle(index, given, obstacle));
    }
  }

  [[nodiscard]] std::vector<std::string> warnings() {
    std::vector<std::string> lines;
    for (LinkIndex index = 0; index < data_.link_count(); ++index) {
      const Link& link = data_.network.links[index];
      if (!data_.can_be_lit(index) && !link.generated) {
        const Obstacle unlit = why_unlit(data_, index);
        lines.push_back(fmt::format("Link {} is left out: {}. {}", label(data_.network, link), unlit.cause,
                                    unlit.remedy));
      }
      // The first year in which a link runs out is the one to say.
      if (needed_.room(index) >= 0 || !link.max_fibres || data_.standing.design.plan.links[index].runs_out_in)
        continue;
      const StandingLink& standing = data_.standing.links[index];
      const std::optional<int> year = outcome_.plan.links[index].runs_out_in =
          data_.network.demands.front().year;
      const int size = std::max(
          1, unreserved_channels(data_.equipment.largest_size(), link.reserved_channels, data_.equipment));
      const int more =
          std::max(*link.max_fibres + 1, (needed_.load(index) - standing.free_slots + size - 1) / size);
      lines.push_back(fmt::format(
          "Link {} is short of fibre{}: max_fibres is {}, and {} would hold the paths that found no room{}.",
          label(data_.network, link), year ? fmt::format(" in {}", *year) : "",
          *data_.standing.design.problem.network.links[index].max_fibres, more + standing.fibres.size(),
          year ? " then. Later years may need more" : ""));
    }
    return lines;
  }

 private:
  Obstacle target_obstacle(DemandIndex demand, const Protection& given,
                           const std::optional<Obstacle>& known) {
    const double floor = data_.floor_minutes();
    if (*data_.target_of(demand) <= floor) {
      return {fmt::format("the two OXCs at its ends are down {:.2f} min/year by themselves", floor),
              "Set a higher target, or more reliable OXCs in the equipment file."};
    }
    if (known) return *known;
    if (has_restoration(outcome_.plan.demands[demand].paths) && given.paths() == 2) {
      return {
          "with one lit path its end terminals, each switch and its rivals count, and it could get no third "
          "path",
          "Protect it with 1+1, or let its protection be the cheapest that meets the target."};
    }
    if (outcome_.over_target_by_channel_plan[demand] != 0) {
      return {"its links have too few fibres to keep it on one, and each further fibre's amplifiers can fail",
              "Raise max_fibres on its paths."};
    }
    const RouteRules rules = data_.rules(demand, true);
    if (const Overlap weak = unavoidable(data_.graph, rules, given.routes[0]); !weak.empty()) {
      return {"no route avoids " + describe(data_.network, weak), "Add a link or a lease offer."};
    }
    if (!data_.could_use_another_path(given.paths(), outcome_.minutes[demand])) {
      return {"another path would not help, or it has the most that a demand can get",
              "Set a higher target."};
    }
    return obstacle_to(demand, given, given.paths() + 1);
  }

  /// Where the network has better routes than those given, full links were in the way: these are named, and
  /// the routes are counted towards what the links would need.
  Obstacle obstacle_to(DemandIndex demand, const Protection& given, int paths) {
    const Protection best_now = best_protection(data_.graph, data_.rules(demand, true), paths);
    // A link that could not hold the demand even alone is short of fibre too.
    const RouteRules rules = data_.rules_without_limits(demand);
    const Protection best = has_limits_ ? best_protection(data_.graph, rules, paths) : best_now;
    if (!best.better_than(given)) return obstacle_of(data_, demand, best_now, paths);

    needed_.remove(demand, given.routes);
    actual_.remove(demand, given.routes);
    constexpr double full_link_km = 1e6;
    Weights weights = rules.km;
    for (LinkIndex link = 0; link < data_.link_count(); ++link) {
      if (actual_.room(link) < data_.narrowest(demand).slots) weights[link] += full_link_km;
    }
    const RouteSet routes = lightest_sets(data_.graph, rules, best, weights, 1).front();
    std::vector<std::string> full;
    for (const auto& [link, load] : loads_of(data_, demand, routes)) {
      if (actual_.room(link) < load) full.push_back(label(data_.network, data_.network.links[link]));
    }
    const LinkIndex fullest =
        std::ranges::min(std::views::join(routes), {}, [&](LinkIndex link) { return actual_.room(link); });
    actual_.add(demand, given.routes);
    needed_.add(demand, full.empty() ? given.routes : routes);
    if (!best_now.better_than(given)) return obstacle_of(data_, demand, best_now, paths);
    if (full.empty() && data_.settings.has_channel_plan() && widest_slots(data_.modes) > 1 &&
        data_.is_limited(fullest) && given.paths() < data_.paths_asked(demand)) {
      return {
          fmt::format("no gaps were found for its carriers among the free slots, of which {} has the fewest",
                      label(data_.network, data_.network.links[fullest])),
          "Raise max_fibres there, or give the search a --time-limit."};
    }
    if (full.empty()) {
      return {"the search found no better set of paths",
              "Set its paths one higher, or give the search a --time-limit."};
    }
    return {"there is no room left on " + list_of(full),
            "Raise max_fibres there, or add a link or a lease offer."};
  }

  const ProblemData& data_;
  Outcome& outcome_;
  bool has_limits_ = false;
  LinkLoads actual_;
  LinkLoads needed_;  ///< The design's loads, and those of the paths that found no room.
};

}  // namespace

std::vector<std::string> explain_shortfalls(const ProblemData& data, Outcome& outcome) {
  Explanation explanation(data, outcome);
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) explanation.explain(demand);
  return explanation.warnings();
}

}  // namespace lightplan::core
