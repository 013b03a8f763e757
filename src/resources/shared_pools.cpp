#include "resources/shared_pools.hpp"

#include <numeric>

#include "optics/reach_rule.hpp"

namespace lightplan::core {

PoolNumbers::PoolNumbers(const Network& network, const std::vector<Mode>& modes)
    : links_(static_cast<int>(network.links.size())) {
  auto sites = static_cast<int>(network.nodes.size());
  for (const Link& link : network.links)
    first_hut_.push_back(std::exchange(sites, sites + std::ssize(link.huts)));
  int count = 0;
  for (const Mode& mode : modes) {
    const auto first = std::ranges::find(modes, mode.transponder, &Mode::transponder) - modes.begin();
    transponders_.push_back(first < std::ssize(transponders_) ? transponders_[first] : count++);
  }
  kinds_ = 1 + 4 * count;
}

int SharedPools::add(int pool, const Claims& claims, int amount) {
  if (pool >= std::ssize(rows_)) rows_.resize(pool + 1, -1);
  if (rows_[pool] < 0) {
    rows_[pool] = std::ssize(counts_);
    counts_.resize(counts_.size() + failures_ + 1);
  }
  int* row = &counts_[rows_[pool]];
  const int before = row[failures_];
  int most = 0;
  for (const FailureIndex failure : claims) {
    journal_.emplace_back(rows_[pool] + failure, amount);
    most = std::max(most, row[failure] += amount);
  }
  const bool may_shrink = amount < 0 && most - amount == before;
  const int size = may_shrink ? std::reduce(row, row + failures_, 0,
                                            [](int one, int other) { return std::max(one, other); })
                              : std::max(before, most);
  if (size != before) journal_.emplace_back(rows_[pool] + failures_, size - before);
  row[failures_] = size;
  return size - before;
}

void SharedPools::undo(std::size_t to_mark) {
  for (; journal_.size() > to_mark; journal_.pop_back())
    counts_[journal_.back().first] -= journal_.back().second;
}

std::vector<int> link_loads(const Problem& problem, const Plan& plan, SharedPools held) {
  const Network& network = problem.network;
  const std::vector<Mode> modes = modes_of(problem.equipment);
  std::vector<int> loads(network.links.size());
  for (std::size_t demand = 0; demand < plan.demands.size(); ++demand) {
    const std::vector<Path>& paths = plan.demands[demand].paths;
    const Claims claims = claims_of(network, network.demands[demand].from, paths);
    for (const Path& path : paths) {
      const int slots = path.carriers * modes[path.mode].slots;
      for (const LinkIndex link : path.links)
        loads[link] += path.restores ? held.add(link, claims, slots) : slots;
    }
    held.keep();
  }
  return loads;
}

}  // namespace lightplan::core
