#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "planning/joint/evaluator.hpp"
#include "planning/joint/line_options.hpp"
#include "planning/joint/solution.hpp"
#include "support/random.hpp"

namespace lightplan::core {

/// One chain of the annealing: a solution, its random stream, and what the moves have in common.
class Chain {
 public:
  /// A set of a demand's pool.
  struct Listed {
    int choice;
    double conversions;  ///< As last seen; the lines may have changed since.
  };

  /// All but the last two must outlive it.
  Chain(const ProblemData& given_data, const std::vector<CandidatePool>& given_pools,
        const LineOptions& given_lines, Solution start, Random given_random);

  const ProblemData& data;
  const std::vector<CandidatePool>& pools;
  const LineOptions& lines;
  Solution solution;
  Random random;
  std::vector<DemandIndex> served;
  double temperature = 0;

  [[nodiscard]] std::int64_t work() const { return solution.work() + evaluator_.work() + own_work_; }
  void add_work(int amount) { own_work_ += amount; }

  /// Lists each demand's sets, best first on the present lines. It must come before any move.
  void rank_sets();
  /// The odds of a set fall with its rank.
  [[nodiscard]] Listed& draw_set(DemandIndex demand);
  /// The rise in cost that the next move may bring.
  [[nodiscard]] double draw_allowance();

  /// Runs `change`, which returns whether it is complete, and keeps the result if it is good enough. No
  /// allowance makes up for a missed target.
  template <typename Change>
  void attempt(double allowance, Change change) {
    const std::pair most(solution.missed_targets(), solution.cost() + allowance);
    if (change() && std::pair(solution.missed_targets(), solution.cost()) <= most) {
      solution.keep();
    } else {
      solution.undo();
    }
  }

  bool assign(DemandIndex demand, Listed& listed);
  /// Looks at the best few sets and a few others, or at all that keep off the link `avoided`.
  bool assign_cheapest(DemandIndex demand, LinkIndex avoided = -1);

 private:
  Evaluator evaluator_;
  std::vector<std::vector<Listed>> rankings_;
  std::int64_t own_work_ = 0;
};

}  // namespace lightplan::core
