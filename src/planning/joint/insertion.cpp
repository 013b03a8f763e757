#include "planning/joint/insertion.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "planning/joint/evaluator.hpp"
#include "spectrum/channel_plan.hpp"
#include "spectrum/free_spectrum.hpp"
#include "support/sorted.hpp"

namespace lightplan::core {
namespace {

/// Paths on the spectrum, with what their conversions cost.
struct Insertion {
  FreeSpectrum spectrum;
  double conversions = 0;
  std::vector<Path> paths;

  [[nodiscard]] double cost() const { return conversions + spectrum.cost(); }
};

void keep_cheaper(std::optional<Insertion>& best, std::optional<Insertion> other) {
  if (other && (!best || other->cost() < best->cost())) best = std::move(other);
}

class Inserter {
 public:
  Inserter(const ProblemData& data, const std::vector<CandidatePool>& pools, const Solution& solution)
      : data_(data),
        pools_(pools),
        solution_(solution),
        links_(solution.links()),
        pricer_(data),
        evaluator_(data) {}

  /// Of the demand's sets that protect it as well as its present one does.
  std::optional<Insertion> insert_demand(DemandIndex demand, const FreeSpectrum& spectrum, int most_sets) {
    const CandidatePool& pool = pools_[demand];
    const Protection present = data_.protection_of(demand, solution_.routes(demand));
    std::vector<std::pair<double, const RouteSet*>> ranked;
    for (const RouteSet& routes : pool.sets) {
      const Evaluation evaluation = evaluator_.evaluate(links_, demand, pool, routes);
      if (routes == present.routes) {
        ranked.emplace_back(0, &routes);
      } else if (!evaluation.misses_target && std::ssize(routes) == present.paths() &&
                 !present.better_than(data_.protection_of(demand, routes))) {
        ranked.emplace_back(evaluation.conversions, &routes);
      }
    }
    std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
    ranked.resize(std::min<std::size_t>(ranked.size(), most_sets));
    std::optional<Insertion> best;
    for (const auto& [conversions, routes] : ranked) {
      std::optional<Insertion> all = Insertion{spectrum};
      for (const Route& route : *routes) {
        if (all) all = insert_path(demand, route, *all, best ? best->cost() : infinite);
      }
      keep_cheaper(best, std::move(all));
    }
    return best;
  }

 private:
  std::optional<Insertion> insert_path(DemandIndex demand, const Route& route, const Insertion& before,
                                       double cutoff) {
    const auto opening_prices = [&](int slots) {
      return [&, slots](LinkIndex link, HutIndex hut) {
        return data_.standing.links[link].opened_slots[hut] >= slots
                   ? 0
                   : data_.prices.openings(links_[link].leased).cost(slots);
      };
    };
    std::optional<Insertion> best;
    for (const Carriers& carriers : data_.carriers[demand]) {
      Usage usage;
      if (!pricer_.place(
              links_, {demand, &route, PathPricer::Aim::cheapest, only_mode(carriers.mode)},
              [](int) { return 0.0; }, opening_prices, usage) ||
          before.cost() + usage.cost >= std::min(cutoff, best ? best->cost() : infinite))
        continue;
      keep_cheaper(best, seat_path(demand, route, usage, before));
    }
    return best;
  }

  /// A shortest path over the route's nodes: at each, the carriers may be regenerated to change their slots.
  [[nodiscard]] std::optional<Insertion> seat_path(DemandIndex demand, const Route& route, const Usage& usage,
                                                   const Insertion& before) const {
    const Mode& mode = data_.modes[usage.carriers.mode];
    const std::vector<NodeIndex> nodes = nodes_along(data_.network, data_.start_of(demand), route);
    const int hops = static_cast<int>(route.size());
    const auto converts_at = [&](int node) {
      return node == hops ||
             terminates_between(links_[route[node - 1]].leased, links_[route[node]].leased,
                                data_.settings.architecture) ||
             std::ranges::count(usage.regenerators, Site::at_node(nodes[node])) > 0;
    };
    const auto price_at = [&](int node) {
      return converts_at(node)
                 ? 0
                 : usage.carriers.count * mode.regenerator_price * links_[route[node - 1]].price_factor;
    };
    const auto seated = [&](Insertion start, int first, int end) -> std::optional<Insertion> {
      Path& path = start.paths.back();
      std::vector<GroupLeg> legs;
      for (int hop = first; hop < end; ++hop) {
        std::vector<HutIndex>& huts = legs.emplace_back(GroupLeg{route[hop]}).regenerated_at;
        for (const Site& site : usage.regenerators) {
          if (site.link != route[hop]) continue;
          insert_once(huts, site.hut);
          path.regenerate_at.push_back(site);
        }
      }
      std::optional<std::vector<Block>> blocks = start.spectrum.seat(legs, path.carriers, mode.slots);
      if (!blocks) return std::nullopt;
      path.blocks = joined_blocks(std::move(path.blocks), std::move(*blocks), mode.slots);
      if (!converts_at(end) || std::ranges::count(usage.regenerators, Site::at_node(nodes[end])) > 0)
        path.regenerate_at.push_back(Site::at_node(nodes[end]));
      start.conversions += price_at(end);
      return start;
    };
    std::vector<std::optional<Insertion>> best(hops + 1);
    best[0] = before;
    best[0]->conversions += usage.cost;
    best[0]->paths.push_back({.links = route, .mode = usage.carriers.mode, .carriers = usage.carriers.count});
    for (int first = 0, next = 1; first < hops; ++first) {
      for (next = std::max(next, first + 1); !converts_at(next);) ++next;
      for (int end = next; end > first && best[first]; --end) {
        if (best[next] && best[first]->cost() + price_at(end) >= best[next]->cost()) continue;
        keep_cheaper(best[end], seated(*best[first], first, end));
      }
    }
    return std::move(best[hops]);
  }

  const ProblemData& data_;
  const std::vector<CandidatePool>& pools_;
  const Solution& solution_;
  const std::vector<LitLink>& links_;
  PathPricer pricer_;
  Evaluator evaluator_;
};

}  // namespace

std::optional<Plan> inserted_plan(const ProblemData& data, const std::vector<CandidatePool>& pools,
                                  const Solution& solution, const Plan* lit_ahead) {
  // A set costs about its carriers times its hops times the ways to cut them.
  constexpr double most_work = 4e4;
  constexpr double hops_a_cut = 4;
  Plan plan = solution.plan();
  double work_a_set = 1;
  for (const DemandPlan& demand : plan.demands) {
    for (const Path& path : demand.paths) {
      const auto hops = static_cast<double>(path.links.size());
      work_a_set += hops * std::max(1.0, hops / hops_a_cut) * (path.carriers + 10);
    }
  }
  const auto most_sets = static_cast<int>(most_work / work_a_set);
  if (most_sets < 2) return std::nullopt;

  FreeSpectrum spectrum(data.problem, data.standing, plan.links);
  for (LinkIndex link = 0; link < data.link_count() && lit_ahead != nullptr; ++link) {
    const std::vector<int>& fibres = lit_ahead->links[link].fibres;
    for (std::size_t fibre = data.standing.links[link].fibres.size(); fibre < fibres.size(); ++fibre)
      spectrum.light(link, fibres[fibre]);
  }
  std::vector<DemandIndex> order(data.demand_count());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](DemandIndex demand) { return plan.demands[demand].paths.empty(); });
  std::ranges::stable_sort(order, std::greater(), [&](DemandIndex demand) {
    return data.narrowest(demand).slots * std::ssize(plan.demands[demand].paths.back().links);
  });
  Inserter inserter(data, pools, solution);
  for (const DemandIndex demand : order) {
    spectrum.settle();
    std::optional<Insertion> best = inserter.insert_demand(demand, spectrum, most_sets);
    if (!best || data.control.should_stop()) return std::nullopt;
    spectrum = std::move(best->spectrum);
    plan.demands[demand].paths = std::move(best->paths);
  }
  for (LinkIndex link = 0; link < data.link_count(); ++link) {
    plan.links[link].fibres = spectrum.fibres_of(link);
    if (plan.links[link].fibres.empty()) plan.links[link].amplified.clear();
  }
  return plan;
}

}  // namespace lightplan::core
