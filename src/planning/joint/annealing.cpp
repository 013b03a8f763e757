#include "planning/joint/annealing.hpp"

#include <algorithm>
#include <cmath>

#include "planning/joint/evaluator.hpp"

namespace lightplan::core {
namespace {

class Annealer {
 public:
  Annealer(const ProblemData& data, const std::vector<CandidatePool>& pools, const LineOptions& options,
           Solution start, Random random)
      : data_(data),
        pools_(pools),
        options_(options),
        solution_(std::move(start)),
        evaluator_(data),
        random_(random),
        rankings_(pools.size()) {
    for (DemandIndex demand = 0; demand < data.demand_count(); ++demand) {
      if (solution_.choice(demand) != Solution::no_set) served_.push_back(demand);
    }
  }

  Solution run(const Schedule& schedule) {
    Solution best = solution_;
    if (served_.empty()) return best;
    const double scale = typical_change();
    const std::int64_t first_work = work();
    for (int stage = 0; stage < stages && !data_.control.should_stop(); ++stage) {
      if (stage % (stages / 4) == 0) rank_sets();
      const double cooling =
          std::pow(schedule.last_temperature / schedule.first_temperature, stage / (stages - 3.0));
      temperature_ = stage + 2 < stages ? scale * schedule.first_temperature * cooling : 0;
      const std::int64_t stage_work =
          std::max((first_work + schedule.work - work()) / (stages - stage), schedule.work / stages / 4);
      const double line_share = data_.is_opaque() ? 0.1 : 0.4;
      for (int turn = 0; turn < turns && !data_.control.should_stop(); ++turn) {
        spend(line_share * stage_work / turns, [&] { change_line(); });
        spend((1 - line_share) / 2 * stage_work / turns, [&] { reroute(); });
        spend((1 - line_share) / 2 * stage_work / turns, [&] { random_.chance(0.9) ? regroup() : darken(); });
      }
      if (solution_.better_than(best)) best = solution_;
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

  [[nodiscard]] std::int64_t work() const { return solution_.work() + evaluator_.work() + own_work_; }

  template <typename Move>
  void spend(double amount, Move move) {
    const std::int64_t until = work() + static_cast<std::int64_t>(amount);
    for (; work() <= until; own_work_ += 10) move();
  }

  /// The price of one more fibre on a link in use.
  [[nodiscard]] double typical_change() const {
    double sum = 0;
    int lit = 0;
    for (LinkIndex link = 0; link < data_.link_count(); ++link) {
      if (solution_.load(link) == 0) continue;
      sum += solution_.links()[link].cost(data_.equipment.largest_size());
      ++lit;
    }
    return std::max(sum / lit, 1e-3 * solution_.cost() / static_cast<double>(served_.size()));
  }

  /// Lists each demand's sets, best first on the present lines.
  void rank_sets() {
    std::vector<std::pair<Evaluation, int>> ranked;
    for (const DemandIndex demand : served_) {
      const CandidatePool& pool = pools_[demand];
      ranked.clear();
      for (const RouteSet& routes : pool.sets) {
        ranked.emplace_back(evaluator_.evaluate(solution_.links(), demand, pool, routes),
                            static_cast<int>(ranked.size()));
      }
      std::ranges::stable_sort(
          ranked, [](const auto& one, const auto& other) { return one.first.better_than(other.first); });
      rankings_[demand].clear();
      for (const auto& [evaluation, choice] : ranked)
        rankings_[demand].push_back({choice, evaluation.conversions});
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
    const double cost = solution_.cost();
    const int missed = solution_.missed_targets();
    if (change() &&
        std::pair(solution_.missed_targets(), solution_.cost()) <= std::pair(missed, cost + allowance)) {
      solution_.keep();
    } else {
      solution_.undo();
    }
  }

  void assign(DemandIndex demand, Listed& listed) {
    solution_.assign(demand, listed.choice);
    listed.conversions = solution_.conversion_cost(demand);
  }

  void reroute() {
    const DemandIndex demand = random_.pick(served_);
    Listed& listed = draw_set(demand);
    const double link_change = solution_.link_cost_change(demand, listed.choice);
    if (link_change == infinite) return;
    if (solution_.misses_target(demand)) {
      const double minutes = solution_.minutes(demand);
      attempt(infinite, [&] {
        assign(demand, listed);
        return solution_.minutes(demand) < minutes;
      });
      return;
    }
    const double allowance = draw_allowance();
    const bool promising = listed.choice != solution_.choice(demand) &&
                           link_change + listed.conversions - solution_.conversion_cost(demand) <= allowance;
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
    if (solution_.misses_target(first) || listed.choice == solution_.choice(first)) return;
    const LinkIndex link =
        draw_link(pools_[first].sets[random_.chance(0.5) ? listed.choice : solution_.choice(first)]);
    std::vector<DemandIndex>& others = group_;
    others.clear();
    for (int draws = random_.between(1, 3); draws > 0 && !solution_.users(link).empty(); --draws) {
      const DemandIndex other = random_.pick(solution_.users(link));
      if (other != first && !solution_.misses_target(other) && std::ranges::count(others, other) == 0)
        others.push_back(other);
    }
    attempt(draw_allowance(), [&] {
      for (const DemandIndex other : others) solution_.assign(other, Solution::no_set);
      if (solution_.link_cost_change(first, listed.choice) == infinite) return false;
      assign(first, listed);
      return std::ranges::all_of(others, [&](DemandIndex other) { return assign_cheapest(other); });
    });
  }

  /// Moves every demand off a link that has few, which no single move could pay for.
  void darken() {
    constexpr int most_users = 16;
    const LinkIndex link = random_.below(data_.link_count());
    if (solution_.load(link) == 0 || solution_.load(link) > 2 * data_.equipment.largest_size() ||
        std::ssize(solution_.users(link)) > most_users)
      return;
    group_ = solution_.users(link);
    if (std::ranges::any_of(group_, [&](DemandIndex user) { return solution_.misses_target(user); })) return;
    random_.shuffle(group_);
    attempt(draw_allowance(), [&] {
      for (const DemandIndex user : group_) solution_.assign(user, Solution::no_set);
      return std::ranges::all_of(group_, [&](DemandIndex user) { return assign_cheapest(user, link); });
    });
  }

  /// Looks at the best few sets and a few others, or at all that keep off the link `avoided`.
  bool assign_cheapest(DemandIndex demand, LinkIndex avoided = -1) {
    const int looked_at = avoided < 0 ? 8 : std::numeric_limits<int>::max();
    Listed* best = nullptr;
    double least = infinite;
    for (int at = 0; at < std::min<int>(looked_at, std::ssize(rankings_[demand])); ++at) {
      Listed& listed = at < looked_at / 2 ? rankings_[demand][at] : draw_set(demand);
      const auto crosses = [&](const Route& route) { return std::ranges::count(route, avoided) > 0; };
      if (avoided >= 0 && std::ranges::any_of(pools_[demand].sets[listed.choice], crosses)) continue;
      const double cost = solution_.link_cost_change(demand, listed.choice) + listed.conversions;
      if (cost < least) {
        least = cost;
        best = &listed;
      }
    }
    if (best != nullptr) assign(demand, *best);
    return best != nullptr;
  }

  bool relight(LinkIndex link) {
    std::optional<Line> line = options_.propose(solution_, link, random_);
    own_work_ += 40;
    if (!line && !random_.chance(0.1)) return false;
    const bool gathers = !line || random_.chance(0.1);
    if (!line) line = solution_.links()[link].line;
    const HutIndex favoured = gathers && !line->huts.empty() ? random_.pick(line->huts) : -1;
    solution_.relight(link, std::move(*line), favoured);
    return true;
  }

  /// Changes one link's line. At times a second link of the same path changes with it, or the path is new,
  /// as a regenerator may go only when both happen.
  void change_line() {
    if (random_.chance(0.7)) {
      const LinkIndex link = random_.below(data_.link_count());
      if (solution_.load(link) > 0) attempt(draw_allowance(), [&] { return relight(link); });
      return;
    }
    const DemandIndex demand = random_.pick(served_);
    Listed& listed = draw_set(demand);
    const bool moves = random_.chance(0.5) && !solution_.misses_target(demand) &&
                       solution_.link_cost_change(demand, listed.choice) != infinite;
    attempt(draw_allowance(), [&] {
      if (moves) assign(demand, listed);
      const Route& route = random_.pick(pools_[demand].sets[solution_.choice(demand)]);
      return relight(random_.pick(route)) && ((moves && random_.chance(0.5)) || relight(random_.pick(route)));
    });
  }

  const ProblemData& data_;
  const std::vector<CandidatePool>& pools_;
  const LineOptions& options_;
  Solution solution_;
  Evaluator evaluator_;
  Random random_;
  std::vector<DemandIndex> served_;
  std::vector<std::vector<Listed>> rankings_;
  std::vector<DemandIndex> group_;
  double temperature_ = 0;
  std::int64_t own_work_ = 0;
};

}  // namespace

Solution anneal(const ProblemData& data, const std::vector<CandidatePool>& pools, const LineOptions& options,
                const Solution& start, const Schedule& schedule, Random random) {
  return Annealer(data, pools, options, start, random).run(schedule);
}

}  // namespace lightplan::core
