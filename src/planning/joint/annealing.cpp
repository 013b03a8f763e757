#include "planning/joint/annealing.hpp"

#include <algorithm>
#include <cmath>

#include "planning/joint/evaluator.hpp"

namespace lightplan::core {
namespace {

class Annealer {
 public:
  Annealer(const Groundwork& ground, const std::vector<Pool>& pools, const LineOptions& options, Layout start,
           Random random)
      : ground_(ground),
        pools_(pools),
        options_(options),
        layout_(std::move(start)),
        appraiser_(ground),
        random_(random),
        rankings_(pools.size()) {
    for (DemandIndex demand = 0; demand < ground.demand_count(); ++demand) {
      if (layout_.choice(demand) != Layout::no_set) served_.push_back(demand);
    }
  }

  Layout run(const Schedule& schedule) {
    Layout best = layout_;
    if (served_.empty()) return best;
    const double scale = typical_change();
    const std::int64_t first_work = work();
    for (int stage = 0; stage < stages && !ground_.control.should_stop(); ++stage) {
      if (stage % (stages / 4) == 0) rank_sets();
      const double cooling = std::pow(schedule.last_heat / schedule.first_heat, stage / (stages - 3.0));
      temperature_ = stage + 2 < stages ? scale * schedule.first_heat * cooling : 0;
      const std::int64_t stage_work =
          std::max((first_work + schedule.work - work()) / (stages - stage), schedule.work / stages / 4);
      const double line_share = ground_.is_opaque() ? 0.1 : 0.4;
      for (int turn = 0; turn < turns && !ground_.control.should_stop(); ++turn) {
        spend(line_share * stage_work / turns, [&] { change_line(); });
        spend((1 - line_share) / 2 * stage_work / turns, [&] { reroute(); });
        spend((1 - line_share) / 2 * stage_work / turns, [&] { random_.chance(0.9) ? regroup() : darken(); });
      }
      if (layout_.better_than(best)) best = layout_;
    }
    return best;
  }

 private:
  static constexpr int stages = 40;
  static constexpr int turns = 16;

  struct Listed {
    int choice;
    double conversions;  ///< As last seen; the lines may have changed since.
  };

  [[nodiscard]] std::int64_t work() const { return layout_.work() + appraiser_.work() + own_work_; }

  template <typename Move>
  void spend(double amount, Move move) {
    const std::int64_t until = work() + static_cast<std::int64_t>(amount);
    for (; work() <= until; own_work_ += 10) move();
  }

  /// The price of one more fibre on a link in use.
  [[nodiscard]] double typical_change() const {
    double sum = 0;
    int lit = 0;
    for (LinkIndex link = 0; link < ground_.link_count(); ++link) {
      if (layout_.load(link) == 0) continue;
      sum += layout_.links()[link].cost(ground_.equipment.largest_size());
      ++lit;
    }
    return std::max(sum / lit, 1e-3 * layout_.cost() / static_cast<double>(served_.size()));
  }

  /// Lists each demand's sets, best first on the present lines.
  void rank_sets() {
    std::vector<std::pair<Appraisal, int>> ranked;
    for (const DemandIndex demand : served_) {
      const Pool& pool = pools_[demand];
      ranked.clear();
      for (const RouteSet& routes : pool.sets) {
        ranked.emplace_back(appraiser_.appraise(layout_.links(), demand, pool, routes),
                            static_cast<int>(ranked.size()));
      }
      std::ranges::stable_sort(
          ranked, [](const auto& one, const auto& other) { return one.first.better_than(other.first); });
      rankings_[demand].clear();
      for (const auto& [appraisal, choice] : ranked)
        rankings_[demand].push_back({choice, appraisal.conversions});
    }
  }

  /// The rise in cost that the next move may bring.
  double draw_allowance() { return temperature_ == 0 ? 0 : -temperature_ * std::log(1 - random_.uniform()); }

  /// The odds of a set fall with its rank.
  Listed& draw_set(DemandIndex demand) {
    std::vector<Listed>& sets = rankings_[demand];
    const auto rank = static_cast<std::size_t>(std::pow(1.0 + sets.size(), random_.uniform()));
    return sets[std::min(rank, sets.size()) - 1];
  }

  /// Runs `change`, which returns whether it is complete, and keeps the result if it is good enough.
  template <typename Change>
  void attempt(double allowance, Change change) {
    const double cost = layout_.cost();
    const int missed = layout_.missed_targets();
    if (change() &&
        std::pair(layout_.missed_targets(), layout_.cost()) <= std::pair(missed, cost + allowance)) {
      layout_.keep();
    } else {
      layout_.undo();
    }
  }

  void assign(DemandIndex demand, Listed& listed) {
    layout_.assign(demand, listed.choice);
    listed.conversions = layout_.conversion_cost(demand);
  }

  void reroute() {
    const DemandIndex demand = random_.pick(served_);
    Listed& listed = draw_set(demand);
    const double link_change = layout_.link_cost_change(demand, listed.choice);
    if (link_change == closed) return;
    if (layout_.misses_target(demand)) {
      const double minutes = layout_.minutes(demand);
      attempt(closed, [&] {
        assign(demand, listed);
        return layout_.minutes(demand) < minutes;
      });
      return;
    }
    const double allowance = draw_allowance();
    const bool promising = listed.choice != layout_.choice(demand) &&
                           link_change + listed.conversions - layout_.conversion_cost(demand) <= allowance;
    if (!promising && !random_.chance(0.05)) return;
    attempt(allowance, [&] {
      assign(demand, listed);
      return true;
    });
  }

  LinkIndex draw_link(const RouteSet& routes) { return random_.pick(random_.pick(routes)); }

  /// Takes a few demands off one link, sends the first another way, and the others their cheapest way.
  void regroup() {
    const DemandIndex first = random_.pick(served_);
    Listed& listed = draw_set(first);
    if (layout_.misses_target(first) || listed.choice == layout_.choice(first)) return;
    const LinkIndex link =
        draw_link(pools_[first].sets[random_.chance(0.5) ? listed.choice : layout_.choice(first)]);
    std::vector<DemandIndex>& others = group_;
    others.clear();
    for (int draws = random_.between(1, 3); draws > 0 && !layout_.users(link).empty(); --draws) {
      const DemandIndex other = random_.pick(layout_.users(link));
      if (other != first && !layout_.misses_target(other) && std::ranges::count(others, other) == 0)
        others.push_back(other);
    }
    attempt(draw_allowance(), [&] {
      for (const DemandIndex other : others) layout_.assign(other, Layout::no_set);
      if (layout_.link_cost_change(first, listed.choice) == closed) return false;
      assign(first, listed);
      return std::ranges::all_of(others, [&](DemandIndex other) { return assign_cheapest(other); });
    });
  }

  /// Moves every demand off a link that has few, which no single move could pay for.
  void darken() {
    constexpr int most_users = 16;
    const LinkIndex link = random_.below(ground_.link_count());
    if (layout_.load(link) == 0 || layout_.load(link) > 2 * ground_.equipment.largest_size() ||
        std::ssize(layout_.users(link)) > most_users)
      return;
    group_ = layout_.users(link);
    if (std::ranges::any_of(group_, [&](DemandIndex user) { return layout_.misses_target(user); })) return;
    random_.shuffle(group_);
    attempt(draw_allowance(), [&] {
      for (const DemandIndex user : group_) layout_.assign(user, Layout::no_set);
      return std::ranges::all_of(group_, [&](DemandIndex user) { return assign_cheapest(user, link); });
    });
  }

  /// Looks at the best few sets and a few others, or at all that keep off the link `avoided`.
  bool assign_cheapest(DemandIndex demand, LinkIndex avoided = -1) {
    const int looked_at = avoided < 0 ? 8 : std::numeric_limits<int>::max();
    Listed* best = nullptr;
    double least = closed;
    for (int at = 0; at < std::min<int>(looked_at, std::ssize(rankings_[demand])); ++at) {
      Listed& listed = at < looked_at / 2 ? rankings_[demand][at] : draw_set(demand);
      const auto crosses = [&](const Route& route) { return std::ranges::count(route, avoided) > 0; };
      if (avoided >= 0 && std::ranges::any_of(pools_[demand].sets[listed.choice], crosses)) continue;
      const double cost = layout_.link_cost_change(demand, listed.choice) + listed.conversions;
      if (cost < least) {
        least = cost;
        best = &listed;
      }
    }
    if (best != nullptr) assign(demand, *best);
    return best != nullptr;
  }

  bool relight(LinkIndex link) {
    std::optional<Line> line = options_.propose(layout_, link, random_);
    own_work_ += 40;
    if (!line && !random_.chance(0.1)) return false;
    const bool gathers = !line || random_.chance(0.1);
    if (!line) line = layout_.links()[link].line;
    const HutIndex favoured = gathers && !line->huts.empty() ? random_.pick(line->huts) : -1;
    layout_.relight(link, std::move(*line), favoured);
    return true;
  }

  /// Changes one link's line. At times a second link of the same path changes with it, or the path is new,
  /// as a regenerator may go only when both happen.
  void change_line() {
    if (random_.chance(0.7)) {
      const LinkIndex link = random_.below(ground_.link_count());
      if (layout_.load(link) > 0) attempt(draw_allowance(), [&] { return relight(link); });
      return;
    }
    const DemandIndex demand = random_.pick(served_);
    Listed& listed = draw_set(demand);
    const bool moves = random_.chance(0.5) && !layout_.misses_target(demand) &&
                       layout_.link_cost_change(demand, listed.choice) != closed;
    attempt(draw_allowance(), [&] {
      if (moves) assign(demand, listed);
      const Route& route = random_.pick(pools_[demand].sets[layout_.choice(demand)]);
      return relight(random_.pick(route)) && ((moves && random_.chance(0.5)) || relight(random_.pick(route)));
    });
  }

  const Groundwork& ground_;
  const std::vector<Pool>& pools_;
  const LineOptions& options_;
  Layout layout_;
  Appraiser appraiser_;
  Random random_;
  std::vector<DemandIndex> served_;
  std::vector<std::vector<Listed>> rankings_;
  std::vector<DemandIndex> group_;
  double temperature_ = 0;
  std::int64_t own_work_ = 0;
};

}  // namespace

Layout anneal(const Groundwork& ground, const std::vector<Pool>& pools, const LineOptions& options,
              const Layout& start, const Schedule& schedule, Random random) {
  return Annealer(ground, pools, options, start, random).run(schedule);
}

}  // namespace lightplan::core
