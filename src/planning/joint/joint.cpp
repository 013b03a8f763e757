#include "planning/joint/joint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "planning/channel_planning.hpp"
#include "planning/joint/insertion.hpp"
#include "planning/joint/search.hpp"
#include "planning/sequential/sequential.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr double waste_work = 4e8;

/// The default effort, in units of work that do not depend on the machine.
struct Effort {
  int chains = 0;
  double annealing = 0;  ///< For all chains of the three rounds.
  /// A large network gets few moves for its size, and would not cool down from more.
  double temperature = 0;
  std::int64_t bound_a_demand = 0;
  std::int64_t routes_a_demand = 0;
};

Effort default_effort(const ProblemData& data, double size) {
  const double demands = std::max(1, data.demand_count());
  const double annealing = std::min({size * 4e4, std::max(1.1e8, size * 5e3), 2e8 + size * 700});
  return {.chains = size < 1e5 ? 4 : 2,
          .annealing = annealing,
          .temperature = std::clamp(annealing / (size + 1) / 6e3, 0.15, 1.0),
          .bound_a_demand = static_cast<std::int64_t>(std::clamp(1.2e9 / demands, 2e5, 2e6)),
          .routes_a_demand = static_cast<std::int64_t>(std::clamp(2e8 / demands, 1e5, 2e5))};
}

class JointRun {
 public:
  explicit JointRun(const ProblemData& data)
      : data_(data),
        search_(data),
        bound_(data, link_loads(data.problem, search_.solution().plan())),
        effort_(default_effort(data, search_.size())) {}

  JointResult run(const std::optional<Plan>& start) {
    if (start) {
      search_.restart_from(*start);
      offer(judged(data_, *start, data_.settings.has_channel_plan()));
    }
    report_cost();
    search_.improve_leniently(effort_.chains, schedule(1, 0.3));
    data_.control.report("proving a lower bound");
    if (!data_.control.should_stop()) bound_.tighten(aggregate(), effort_.bound_a_demand);
    search_.widen_pools(bound_, effort_.routes_a_demand);
    anneal_round(0.5, 0.4);
    search_.widen_pools(bound_, effort_.routes_a_demand);
    anneal_round(0.25, 0.3);
    realise();
    compare_with_sequential();
    bound_.tighten(*best_, effort_.bound_a_demand);
    bound_.add_waste(*best_, waste_work);
    keep_trying();
    return {std::move(*best_), bound_.value()};
  }

 private:
  void report_cost() const {
    data_.control.report(fmt::format("optimising, cost {}", with_thousands(search_.solution().cost())));
  }

  [[nodiscard]] Schedule schedule(double temperature, double share) const {
    return {temperature * effort_.temperature, 0.05 * effort_.temperature,
            static_cast<std::int64_t>(share * effort_.annealing / effort_.chains)};
  }

  void anneal_round(double temperature, double share) {
    report_cost();
    // A time limit makes the result depend on the machine anyway, so there every core may have a chain.
    const int cores = data_.settings.time_limit_seconds && best_ ? thread_count(data_.settings.threads) : 1;
    search_.improve(std::max(effort_.chains, cores), schedule(temperature, share));
  }

  [[nodiscard]] Outcome aggregate() const { return in_aggregate(data_, search_.solution().plan()); }

  void offer(Outcome outcome) {
    if (!best_ || outcome.better_than(*best_)) best_ = std::move(outcome);
  }

  void offer_insertions(const Outcome& counted, const Outcome& planned) {
    bool has_standing_room = false;
    bool lights_fibres = false;
    for (LinkIndex link = 0; link < data_.link_count(); ++link) {
      has_standing_room = has_standing_room || data_.standing.links[link].free_slots > 0;
      lights_fibres =
          lights_fibres || planned.plan.links[link].fibres.size() > data_.standing.links[link].fibres.size();
    }
    const bool is_near_count = planned.cost <= cheap_channel_plan * counted.cost;
    if (data_.has_restoration || !lights_fibres || (is_near_count && !has_standing_room)) return;
    for (const Plan* lit_ahead : {static_cast<const Plan*>(nullptr), &counted.plan}) {
      std::optional<Plan> plan = inserted_plan(data_, search_.pools(), search_.solution(), lit_ahead);
      if (!plan) continue;
      if (Outcome outcome = judged(data_, std::move(*plan), true); outcome.harmed.empty())
        offer(std::move(outcome));
    }
  }

  /// Turns the solution into a design. Where `max_fibres` denies a demand fibres of its own, the channel plan
  /// can put it on more amplifiers than the search counted, and the search does not know its rivals. If it
  /// then misses its target, it is planned again.
  void realise() {
    // After a stop, a design in hand is worth more than the time that another channel plan takes.
    if (best_ && data_.control.should_stop() && data_.settings.has_channel_plan()) return;
    // The last repairs leave the other demands where they are, so that they come to an end.
    constexpr int searched_repairs = 4;
    const int most_repairs = searched_repairs + (data_.has_restoration ? 6 : 0);
    for (int repair = 0; repair <= most_repairs; ++repair) {
      search_.use_freed_room();
      Outcome outcome = aggregate();
      if (data_.settings.has_channel_plan()) {
        data_.control.report("planning channels");
        const Outcome counted = std::exchange(outcome, with_channel_plan(data_, outcome));
        offer_insertions(counted, outcome);
      }
      const bool needs_repair = !data_.control.should_stop() && search_.allow_for(outcome);
      offer(std::move(outcome));
      if (!needs_repair) return;
      if (repair < searched_repairs) anneal_round(0.08, 0.05);
    }
  }

  void compare_with_sequential() {
    if (data_.control.should_stop()) return;
    // A channel plan only adds cost, and as a rule downtime, so it is made only where it could change the
    // answer.
    Outcome rival = plan_sequentially(data_, {});
    if (data_.settings.has_channel_plan() && rival.better_than(*best_)) {
      if (data_.control.should_stop()) return;
      rival = plan_sequentially(data_, {.channels = true});
    }
    if (!rival.better_than(*best_)) return;
    offer(std::move(rival));
    if (data_.control.should_stop()) return;
    search_.restart_from(best_->plan);
    search_.widen_pools(bound_, effort_.routes_a_demand);
    anneal_round(0.5, 0.5);
    realise();
  }

  /// What --gap and --time-limit buy: further rounds, each with more effort.
  void keep_trying() {
    const Settings& settings = data_.settings;
    if (!settings.gap && !settings.time_limit_seconds) return;
    const double wanted_ratio = 1 + std::max(settings.gap.value_or(0), 1e-6);
    constexpr int patience = 3;
    for (int round = 1, idle = 0;
         !data_.control.should_stop() && (settings.time_limit_seconds || idle < patience); ++round) {
      const double ratio = best_->cost / bound_.value();
      if (!(ratio > wanted_ratio)) return;
      const int growth = 1 << std::min(round, 4);
      bound_.tighten(*best_, 2 * growth * effort_.bound_a_demand);
      search_.widen_pools(bound_, growth * effort_.routes_a_demand);
      anneal_round(round % 2 == 1 ? 0.5 : 1, 0.5 * growth);
      realise();
      bound_.tighten(*best_, effort_.bound_a_demand);
      bound_.add_waste(*best_, 2 * growth * waste_work);
      idle = best_->cost / bound_.value() < ratio - 1e-4 ? 0 : idle + 1;
    }
  }

  const ProblemData& data_;
  JointSearch search_;
  LowerBound bound_;
  Effort effort_;
  std::optional<Outcome> best_;
};

}  // namespace

double lower_bound_for(const ProblemData& data, const Outcome& outcome) {
  LowerBound bound(data, link_loads(data.problem, outcome.plan));
  bound.tighten(outcome, default_effort(data, 0).bound_a_demand);
  bound.add_waste(outcome, waste_work);
  return bound.value();
}

JointResult plan_jointly(const ProblemData& data, const std::optional<Plan>& start) {
  data.control.report("finding candidate paths");
  return JointRun(data).run(start);
}

}  // namespace lightplan::core
