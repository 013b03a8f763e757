#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "model/design.hpp"
#include "optics/modes.hpp"
#include "routing/claims.hpp"

namespace lightplan::core {

/// A regenerator or terminal that each carrier of a restoration path needs on its way.
struct Spare {
  Site site;
  bool is_terminal = false;
  bool leased = false;
};

/// Numbers the pools: a link's held slots have the link's index.
class PoolNumbers {
 public:
  PoolNumbers(const Network& network, const std::vector<Mode>& modes);

  [[nodiscard]] int of_openings(const Site& hut) const {
    return links_ + kinds_ * (hut.is_node() ? hut.node : first_hut_[hut.link] + hut.hut);
  }
  [[nodiscard]] int of(const Spare& spare, ModeIndex mode) const {
    return of_openings(spare.site) + 1 + 4 * transponders_[mode] + (spare.is_terminal ? 2 : 0) +
           (spare.leased ? 1 : 0);
  }

 private:
  int links_;
  int kinds_ = 0;
  std::vector<int> first_hut_;     ///< By link, among the sites.
  std::vector<int> transponders_;  ///< By mode.
};

/// The planners' count of what restoration paths hold: for each pool, what each failure would claim of it. A
/// pool is as large as the most of those. It takes back all since the last `keep`.
class SharedPools {
 public:
  explicit SharedPools(const Network& network) : failures_(failure_count(network)) {}

  /// By how much `amount` more would make the pool grow. O(claims).
  [[nodiscard]] int growth(int pool, const Claims& claims, int amount) const {
    if (pool >= std::ssize(rows_) || rows_[pool] < 0) return amount;
    const int* row = &counts_[rows_[pool]];
    int most = 0;
    for (const FailureIndex failure : claims) most = std::max(most, row[failure]);
    return std::max(0, most + amount - row[failures_]);
  }
  /// Returns the change in its size. O(claims), or O(failures) where it may shrink.
  int add(int pool, const Claims& claims, int amount);

  void keep() { journal_.clear(); }
  [[nodiscard]] std::size_t mark() const { return journal_.size(); }
  void undo(std::size_t to_mark = 0);

 private:
  int failures_;
  std::vector<std::ptrdiff_t> rows_;  ///< By pool: where its counts start, once it has any.
  std::vector<int> counts_;           ///< By failure and then the size, for each pool in use.
  std::vector<std::pair<std::ptrdiff_t, int>> journal_;
};

/// The slots that the plan's demands take on each link, beyond what the pools hold already.
[[nodiscard]] std::vector<int> link_loads(const Problem& problem, const Plan& plan, SharedPools held);
[[nodiscard]] inline std::vector<int> link_loads(const Problem& problem, const Plan& plan) {
  return link_loads(problem, plan, SharedPools(problem.network));
}

}  // namespace lightplan::core
