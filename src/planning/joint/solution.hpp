#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "planning/joint/path_pricer.hpp"
#include "planning/joint/pool.hpp"
#include "planning/reservations.hpp"

namespace lightplan::core {

/// A whole design while it is searched: a line for each link, and for each demand a set of its pool, with
/// modes and regenerators. Changes are on trial until `keep` or `undo`; one that returns false must be
/// undone.
class Solution {
 public:
  static constexpr int no_set = -1;

  /// `pools` must outlive it; they may grow. The `choices` must keep the fibre limits.
  Solution(const ProblemData& data, const std::vector<CandidatePool>& pools, std::vector<LitLink> links,
           const std::vector<int>& choices);

  [[nodiscard]] double cost() const { return ledger_.cost(); }
  [[nodiscard]] int missed_targets() const { return missed_targets_; }
  [[nodiscard]] bool better_than(const Solution& other) const {
    return std::pair(missed_targets(), cost()) < std::pair(other.missed_targets(), other.cost());
  }
  [[nodiscard]] const Ledger& ledger() const { return ledger_; }
  [[nodiscard]] const std::vector<LitLink>& links() const { return ledger_.links(); }
  [[nodiscard]] int load(LinkIndex link) const { return ledger_.load(link); }
  /// As of the last `keep`.
  [[nodiscard]] const std::vector<DemandIndex>& users(LinkIndex link) const { return users_[link]; }
  [[nodiscard]] int choice(DemandIndex demand) const { return assignments_[demand].choice; }
  [[nodiscard]] const RouteSet& routes(DemandIndex demand) const { return routes(demand, choice(demand)); }
  [[nodiscard]] bool misses_target(DemandIndex demand) const { return assignments_[demand].misses_target; }
  /// Kept up to date only for a demand with a target.
  [[nodiscard]] double minutes(DemandIndex demand) const { return assignments_[demand].minutes; }
  [[nodiscard]] double conversion_cost(DemandIndex demand) const;
  [[nodiscard]] std::int64_t work() const { return work_ + pricer_.work(); }

  /// The least that the links would cost more if the demand moved to this set; infinite where it cannot fit.
  [[nodiscard]] double link_cost_change(DemandIndex demand, int choice);

  /// Moves the demand to a set, or to `no_set`, with the modes and regenerators that are cheapest now. A line
  /// that leaves a route no mode gives way to the link's safest.
  bool assign(DemandIndex demand, int choice);
  /// Gives one path a mode, and the regenerators that go with it.
  bool retune(DemandIndex demand, int path, ModeIndex mode);
  /// Changes a link's line, and chooses again for the paths on it. Fibres opened at the hut `favoured` count
  /// as free for that, which lets several paths move there together.
  bool relight(LinkIndex link, Line line, HutIndex favoured = -1);

  void keep();
  void undo();

  /// The decisions, without fibres.
  [[nodiscard]] Plan plan() const;

 private:
  struct Assignment {
    int choice = no_set;
    std::vector<Usage> paths;  ///< May be longer than the set.
    double minutes = 0;
    bool misses_target = false;
  };

  Solution(const ProblemData& data, const std::vector<CandidatePool>& pools, const std::vector<int>& choices,
           Reservations reserved);

  [[nodiscard]] const RouteSet& routes(DemandIndex demand, int choice) const;
  [[nodiscard]] bool restores(DemandIndex demand) const {
    return !routes(demand).empty() && assignments_[demand].paths[routes(demand).size() - 1].restores();
  }
  void free_slots(DemandIndex demand, int path);
  void remember(DemandIndex demand);
  bool make_way(DemandIndex demand, const Route& route);
  /// Books the conversions of a path that has none booked, and its change in slots.
  bool place(DemandIndex demand, int path, PathPricer::Aim aim, ModeSet modes = every_mode);
  /// The same for all its paths, with the modes that go together most cheaply.
  bool place_all(DemandIndex demand);
  /// Chooses into `usage`, and books nothing.
  bool choose(DemandIndex demand, int path, PathPricer::Aim aim, ModeSet modes, Usage& usage);
  bool place_again(DemandIndex demand, int path, PathPricer::Aim aim, ModeSet modes = every_mode);
  void check_target(DemandIndex demand);

  const ProblemData* data_;
  const std::vector<CandidatePool>* pools_;
  PathPricer pricer_;
  Ledger ledger_;
  std::vector<std::vector<DemandIndex>> users_;
  std::vector<Assignment> assignments_;
  int missed_targets_ = 0;
  Site favoured_;
  Usage quoted_;
  Claims claims_;
  std::vector<int> slot_changes_;  ///< By link; all 0 between calls.
  std::int64_t work_ = 0;

  int kept_missed_targets_ = 0;
  std::vector<DemandIndex> changed_;
  std::vector<char> is_changed_;
  std::vector<Assignment>
      kept_assignments_;  ///< Of `changed_`; entries past its end only keep their buffers.
};

}  // namespace lightplan::core
