#include "planning/joint/joint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "planning/joint/channel_stage.hpp"
#include "planning/joint/effort.hpp"
#include "planning/joint/safety_net.hpp"
#include "planning/joint/search.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace lightplan::core {
namespace {

constexpr Lagrangian::Budget usual_tolls{.work = 1.5e8, .steps = 300};
/// In the first round that --gap or --time-limit adds.
constexpr Lagrangian::Budget asked_tolls{.work = 1.2e9, .steps = 400};

/// Whether tolls have enough to gain for their time, where nobody asked for them. An opaque network's steps
/// are far quicker.
bool is_worth_tolls(const ProblemData& data, const Outcome& outcome, const LowerBound& bound) {
  return outcome.cost > (data.is_opaque() ? 1.004 : 1.05) * bound.value();
}

class JointRun {
 public:
  explicit JointRun(const ProblemData& data)
      : data_(data),
        search_(data),
        channels_(data, search_),
        bound_(data, link_loads(data.problem, search_.solution().plan())) {}

  JointResult run(const std::optional<Plan>& start) {
    if (start) {
      search_.restart_from(*start);
      offer(judged(data_, *start, data_.settings.has_channel_plan()));
    }
    is_large(search_) ? search_beside_the_bound() : search_after_the_bound();
    bound_.tighten(*best_, bound_work(data_));
    if (!bound_.has_tolls() && is_worth_tolls(data_, *best_, bound_))
      bound_.add_tolls(*best_, wanted_gap(), usual_tolls);
    keep_trying();
    return {std::move(*best_), bound_.value()};
  }

 private:
  /// The bound says what there is to gain, and its sets and tolls guide the search.
  void search_after_the_bound() {
    data_.control.report("proving a lower bound");
    if (!data_.control.should_stop()) bound_.tighten(aggregate(), bound_work(data_));
    search_.add_sets_of(bound_);
    search_with(effort_for(data_, search_, gap_of(search_.solution().cost())));
    if (const Outcome counted = aggregate(); is_worth_tolls(data_, counted, bound_))
      follow_tolls(counted, usual_tolls, 0.2);
    std::optional<Outcome> rival;
    parallel_for(
        data_.control.should_stop() ? 0 : 1, data_.settings.threads,
        [&](int) { rival = sequential_rival(data_); }, [&] { realise(); });
    if (rival) compare_with(std::move(*rival));
  }

  /// One chain and the choice of channels each keep just one core busy, so the bound has the others.
  void search_beside_the_bound() {
    bound_.tighten(aggregate(), bound_work(data_), [&] {
      search_with(effort_for(data_, search_, 0));
      realise();
      data_.control.report("proving a lower bound");
    });
    if (data_.control.should_stop() || sequential_is_far_behind(data_, *best_, gap_of(best_->cost))) return;
    data_.control.report("comparing with the sequential method");
    compare_with(sequential_rival(data_));
  }

  void search_with(const Effort& effort) {
    effort_ = effort;
    report_cost();
    search_.widen_pools(route_work(data_), effort_.is_thorough);
    search_.improve_leniently(effort_.chains, effort_.schedule(1, effort_.is_thorough ? 0.3 : 1));
    if (!effort_.is_thorough) return;
    widen_and_anneal(0.5, 0.4);
    widen_and_anneal(0.25, 0.3);
  }

  void report_cost() const {
    data_.control.report(fmt::format("optimising, cost {}", with_thousands(search_.solution().cost())));
  }

  [[nodiscard]] double gap_of(double cost) const {
    return cost <= bound_.value() ? 0 : bound_.value() > 0 ? cost / bound_.value() - 1 : infinite;
  }

  void widen_and_anneal(double heat, double share, int growth = 1) {
    search_.widen_pools(growth * route_work(data_), effort_.is_thorough);
    anneal_round(heat, share);
  }

  /// Raises the bound, and searches on from where its tolls lead.
  void follow_tolls(const Outcome& outcome, const Lagrangian::Budget& budget, double share) {
    bound_.tighten(outcome, bound_work(data_));
    if (!bound_.add_tolls(outcome, wanted_gap(), budget)) return;
    report_cost();
    search_.improve_from(bound_.favourites(), effort_.chains, effort_.schedule(0.25, share));
  }

  [[nodiscard]] double wanted_gap() const {
    constexpr double as_good_as_none = 1e-7;
    return std::max(data_.settings.gap.value_or(0), as_good_as_none);
  }

  void anneal_round(double heat, double share) {
    report_cost();
    // A time limit makes the result depend on the machine anyway, so there every core may have a chain.
    const int cores = data_.settings.time_limit_seconds && best_ ? thread_count(data_.settings.threads) : 1;
    search_.improve(std::max(effort_.chains, cores), effort_.schedule(heat, share));
  }

  [[nodiscard]] Outcome aggregate() const { return in_aggregate(data_, search_.solution().plan()); }

  void offer(Outcome outcome) {
    if (!best_ || outcome.better_than(*best_)) best_ = std::move(outcome);
  }

  /// Turns the solution into a design. Where `max_fibres` denies a demand fibres of its own, the channel plan
  /// can put it on more amplifiers than the search counted, and the search does not know its rivals. If it
  /// then misses its target, it is planned again.
  void realise(int growth = 1) {
    // After a stop, a design in hand is worth more than the time that another channel plan takes.
    if (best_ && data_.control.should_stop() && data_.settings.has_channel_plan()) return;
    // The last repairs leave the other demands where they are, so that they come to an end.
    constexpr int searched_repairs = 4;
    const int most_repairs = searched_repairs + (data_.has_restoration ? 6 : 0);
    for (int repair = 0; repair <= most_repairs; ++repair) {
      search_.use_freed_room();
      Outcome outcome = aggregate();
      if (data_.settings.has_channel_plan()) outcome = channels_.with_channels(outcome, growth);
      const bool needs_repair = !data_.control.should_stop() && search_.allow_for(outcome);
      offer(std::move(outcome));
      if (!needs_repair) return;
      if (repair < searched_repairs) anneal_round(0.08, 0.05);
    }
  }

  void compare_with(Outcome sequential) {
    const std::optional<Outcome> rival = if_better(data_, std::move(sequential), *best_);
    if (!rival) return;
    offer(data_.settings.has_channel_plan() ? channels_.improved(*rival) : *rival);
    // Its loads may be more than this search counts on.
    if (data_.control.should_stop() || !data_.circumstances.fragmented.empty()) return;
    search_.restart_from(rival->plan);
    widen_and_anneal(0.5, 0.5);
    realise();
  }

  /// What --gap and --time-limit buy: further rounds, each with more effort.
  void keep_trying() {
    const Settings& settings = data_.settings;
    if (!settings.gap && !settings.time_limit_seconds) return;
    constexpr int patience = 3;
    constexpr int most_doublings = 4;
    constexpr double least_gain = 1e-4;
    effort_ = effort_for(data_, search_, infinite);
    for (int round = 0, idle = 0;
         !data_.control.should_stop() && (settings.time_limit_seconds || idle < patience); ++round) {
      const double gap = gap_of(best_->cost);
      if (gap <= wanted_gap()) return;
      const int growth = 1 << std::min(round, most_doublings);
      bound_.tighten(*best_, 4 * growth * bound_work(data_));
      search_.add_sets_of(bound_);
      follow_tolls(*best_, {growth * asked_tolls.work, growth * asked_tolls.steps}, 0.5 * growth);
      if (gap_of(best_->cost) <= wanted_gap()) return;
      widen_and_anneal(round % 2 == 0 ? 0.5 : 1, growth, growth);
      realise(growth);
      bound_.tighten(*best_, bound_work(data_));
      idle = gap_of(best_->cost) < gap - least_gain ? 0 : idle + 1;
    }
  }

  const ProblemData& data_;
  JointSearch search_;
  ChannelStage channels_;
  LowerBound bound_;
  Effort effort_;
  std::optional<Outcome> best_;
};

}  // namespace

double lower_bound_for(const ProblemData& data, const Outcome& outcome) {
  LowerBound bound(data, link_loads(data.problem, outcome.plan));
  bound.tighten(outcome, bound_work(data));
  if (is_worth_tolls(data, outcome, bound)) bound.add_tolls(outcome, 0, usual_tolls);
  if (const std::optional<double> gap = data.settings.gap) bound.add_tolls(outcome, *gap, asked_tolls);
  return bound.value();
}

JointResult plan_jointly(const ProblemData& data, const std::optional<Plan>& start) {
  data.control.report("finding candidate paths");
  return JointRun(data).run(start);
}

}  // namespace lightplan::core
