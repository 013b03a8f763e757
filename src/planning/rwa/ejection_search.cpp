#include "planning/rwa/ejection_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "planning/rwa/placer.hpp"
#include "planning/service.hpp"
#include "spectrum/seating.hpp"
#include "support/parallel.hpp"

namespace lightplan::core {
namespace {

// In regenerators: what a demand gains in worth at each try. A cycle starts between the first two.
constexpr double least_first_step = 1e-3;
constexpr double most_first_step = 0.3;
constexpr double last_step = 10;

struct Snapshot {
  MissingService missing;
  double cost = infinite;
  std::vector<std::vector<FittedPath>> paths;

  [[nodiscard]] bool better_than(const Snapshot& other) const {
    return other.cost == infinite ||
           std::pair(missing.gbps, cost) < std::pair(other.missing.gbps, other.cost - 1e-6);
  }
};

class EjectionSearch {
 public:
  EjectionSearch(const PackingProblem& problem, Random random)
      : problem_(problem),
        data_(problem.data),
        random_(random),
        placer_(problem, random_),
        packed_(placer_.packed()),
        has_moved_(data_.demand_count(), 1) {
    for (DemandIndex demand = 0; demand < data_.demand_count(); ++demand) {
      if (problem.choices[demand].paths() > 0) order_.push_back(demand);
    }
    std::ranges::stable_sort(order_, std::greater(), [&](DemandIndex demand) {
      return data_.narrowest(demand).slots * std::ssize(problem.choices[demand].first_set().front());
    });
  }

  /// It starts from the plan's paths, or else by best fit.
  Snapshot run(double budget, bool from_plan) && {
    // Of the work, the first cycle has this share. The next is short, and each later one longer.
    constexpr double first_share = 0.1;
    constexpr double second_share = 0.002;
    constexpr double growth = 1.07;
    placer_.reset_worths(least_first_step);
    if (from_plan) place_the_plan();
    fill(from_plan ? Placer::Room::free : Placer::Room::free_with_no_extras, &EjectionSearch::is_due);
    remove_extras(1);
    run_cycle(least_first_step, first_share * budget);
    for (double length = second_share * budget; work() < budget && !data_.control.should_stop();
         length *= growth) {
      packed_.restore(best_.paths);
      remove_extras(random_.uniform());
      if (std::ranges::none_of(order_, [&](DemandIndex demand) { return is_due(demand); })) break;
      run_cycle(least_first_step * std::pow(most_first_step / least_first_step, random_.uniform()),
                std::min(length, budget - work()));
    }
    packed_.restore(best_.paths);
    std::ranges::fill(has_moved_, 1);
    polish();
    fill(Placer::Room::free, &EjectionSearch::is_short);
    return std::move(best_);
  }

 private:
  [[nodiscard]] double work() const { return static_cast<double>(placer_.work() + own_work_); }
  [[nodiscard]] bool is_short(DemandIndex demand) const {
    return packed_.count(demand) < problem_.choices[demand].paths();
  }
  /// The plan has made the best use of the slots that there are, so no more is fought for than it serves.
  [[nodiscard]] bool is_due(DemandIndex demand) const {
    return packed_.count(demand) < std::ssize(problem_.start.demands[demand].paths);
  }
  [[nodiscard]] bool has_via(DemandIndex demand) const { return !data_.network.demands[demand].via.empty(); }

  /// The widest carriers first.
  void place_the_plan() {
    std::vector<std::pair<DemandIndex, const Path*>> paths;
    for (const DemandIndex demand : order_) {
      for (const Path& path : problem_.start.demands[demand].paths) {
        if (!path.blocks.empty() || !has_via(demand)) paths.emplace_back(demand, &path);
      }
    }
    std::ranges::stable_sort(paths, std::greater(),
                             [&](const auto& entry) { return data_.modes[entry.second->mode].slots; });
    for (const auto& [demand, path] : paths) placer_.place_as_given(demand, *path);
  }

  /// Best fit, with all first paths before any second.
  void fill(Placer::Room room, bool (EjectionSearch::*wants_more)(DemandIndex) const) {
    for (int paths = 0; paths < most_paths; ++paths) {
      for (const DemandIndex demand : order_) {
        if (packed_.count(demand) == paths && (this->*wants_more)(demand) && placer_.place(demand, room))
          has_moved_[demand] = 1;
      }
    }
    keep_if_best();
  }

  void run_cycle(double first_step, double length) {
    const double first_work = work();
    placer_.reset_worths(first_step);
    std::vector<DemandIndex> waiting;
    std::ranges::copy_if(order_, std::back_inserter(waiting),
                         [&](DemandIndex demand) { return is_due(demand); });
    while (!waiting.empty() && work() < first_work + length && !data_.control.should_stop()) {
      const DemandIndex demand = random_.pick(waiting);
      placer_.urge(demand, first_step * std::pow(last_step / first_step, (work() - first_work) / length));
      has_moved_[demand] = 1;
      const bool is_placed = placer_.place(demand, Placer::Room::any);
      if (!is_placed) placer_.start_again(demand);
      if (!is_placed || !is_due(demand)) std::erase(waiting, demand);
      for (const DemandIndex other : placer_.take_ejected()) {
        if (is_due(other) && std::ranges::count(waiting, other) == 0) waiting.push_back(other);
      }
      keep_if_best();
    }
    polish();
  }

  /// Fills what is free, and settles the paths that have moved.
  void polish() {
    placer_.reset_worths(least_first_step);
    fill(Placer::Room::free, &EjectionSearch::is_due);
    for (const DemandIndex demand : order_) {
      if (std::exchange(has_moved_[demand], 0) == 0 || has_via(demand) || data_.control.should_stop())
        continue;
      for (int left = packed_.count(demand); left > 0; --left) placer_.settle(demand);
    }
    keep_if_best();
  }

  /// Takes a path with extras from some of the demands that have one: their count to this `power`.
  void remove_extras(double power) {
    const auto has_extras = [&](const FittedPath& path) { return placer_.has_extras(path); };
    std::vector<DemandIndex> found;
    std::ranges::copy_if(order_, std::back_inserter(found), [&](DemandIndex demand) {
      return std::ranges::any_of(packed_.paths()[demand], has_extras);
    });
    random_.shuffle(found);
    found.resize(std::min<std::size_t>(found.size(), std::lround(std::pow(found.size(), power))));
    for (const DemandIndex demand : found) {
      const std::vector<FittedPath>& paths = packed_.paths()[demand];
      packed_.remove(demand, static_cast<int>(std::ranges::find_if(paths, has_extras) - paths.begin()));
    }
  }

  void keep_if_best() {
    Snapshot now{.cost = packed_.cost()};
    for (const DemandIndex demand : order_) {
      if (is_short(demand))
        now.missing +=
            missing_service(data_, demand, packed_.count(demand), problem_.choices[demand].paths());
    }
    own_work_ += 1 + std::ssize(order_) / 4;
    if (!now.better_than(best_)) return;
    now.paths = packed_.paths();
    own_work_ += 20 * std::ssize(order_);
    best_ = std::move(now);
  }

  const PackingProblem& problem_;
  const ProblemData& data_;
  Random random_;
  Placer placer_;
  Packed& packed_;
  std::vector<DemandIndex> order_;  ///< Those that can have a path, the hardest first.
  std::vector<char> has_moved_;     ///< By demand, since the last polish.
  std::int64_t own_work_ = 0;
  Snapshot best_;
};

Plan plan_of(const ProblemData& data, const std::vector<LitLink>& links, Snapshot result) {
  Plan plan;
  for (LinkIndex link = 0; link < data.link_count(); ++link)
    plan.links.push_back({links[link].line.huts, data.standing.design.plan.links[link].fibres});
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
    std::vector<Path>& paths = plan.demands.emplace_back().paths;
    for (FittedPath& fitted : result.paths[demand]) {
      for (const Seat& seat : fitted.seats) {
        std::vector<int>& fibres = plan.links[seat.part.link].fibres;
        fibres.resize(std::max<std::size_t>(fibres.size(), seat.fibre + 1), data.equipment.largest_size());
      }
      paths.push_back(std::move(fitted.path));
    }
  }
  Design design = data.standing.with(data.network.demands, std::move(plan));
  trim_new_fibres(design, data.standing.links);
  design.plan.demands.erase(design.plan.demands.begin(), design.plan.demands.end() - data.demand_count());
  for (LinkPlan& link : design.plan.links) {
    if (link.fibres.empty()) link.amplified.clear();
  }
  return std::move(design.plan);
}

}  // namespace

std::optional<Plan> packed_by_ejection(const ProblemData& data, const std::vector<CandidatePool>& pools,
                                       const std::vector<LitLink>& links, const Plan& plan, double work,
                                       std::uint64_t stream) {
  constexpr int searches = 2;
  constexpr double fewest_tries_a_path = 8;
  double fibres = data.link_count();
  for (const LinkPlan& link : plan.links) fibres += static_cast<double>(link.fibres.size());
  double paths = 0;
  for (const ProtectionGoal& goal : data.goals) paths += goal.protection.paths();
  const double work_a_try = 500 + fibres * (10 + data.fibre_slots / 6.0);
  if (paths == 0 || fewest_tries_a_path * paths * work_a_try > work || data.control.should_stop())
    return std::nullopt;
  // A few paths soon have nothing left to try.
  constexpr double most_tries_a_pair_of_paths = 2;
  work = std::min(work, (most_tries_a_pair_of_paths * paths + fewest_tries_a_path) * paths * work_a_try);

  PackingProblem problem{data, links, plan, {}, LinearPrices(data, links)};
  for (DemandIndex demand = 0; demand < data.demand_count(); ++demand)
    problem.choices.emplace_back(data, demand, pools[demand], plan.demands[demand].paths, links);
  std::vector<Snapshot> results(searches);
  parallel_for(searches, data.settings.threads, [&](int search) {
    results[search] = EjectionSearch(problem, Random(data.settings.seed, searches * stream + search))
                          .run(work, search == 0);
  });
  return plan_of(data, links, std::move(*std::ranges::min_element(results, &Snapshot::better_than)));
}

}  // namespace lightplan::core
