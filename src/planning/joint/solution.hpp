#pragma once

#include <array>
#include <vector>

#include "planning/joint/path_pricer.hpp"

namespace lightplan::core {

/// A whole design while it is searched: a line for each link, and a set of its pool with regenerators for
/// each demand. Its cost is kept up to date. Changes are on trial until `keep` or `undo`.
class Solution {
 public:
  static constexpr int no_set = -1;

  /// `pools` must outlive it; they may grow. The `choices` must keep the fibre limits.
  Solution(const ProblemData& data, const std::vector<CandidatePool>& pools, std::vector<LitLink> links,
           const std::vector<int>& choices);

  [[nodiscard]] double cost() const { return totals_.cost; }
  [[nodiscard]] int missed_targets() const { return totals_.missed_targets; }
  [[nodiscard]] bool better_than(const Solution& other) const {
    return std::pair(missed_targets(), cost()) < std::pair(other.missed_targets(), other.cost());
  }
  [[nodiscard]] const std::vector<LitLink>& links() const { return links_; }
  [[nodiscard]] int load(LinkIndex link) const { return loads_[link]; }
  [[nodiscard]] int regenerated_at(LinkIndex link, HutIndex hut) const {
    return hut_loads_[first_hut_[link] + hut];
  }
  /// As of the last `keep`.
  [[nodiscard]] const std::vector<DemandIndex>& users(LinkIndex link) const { return users_[link]; }
  [[nodiscard]] int choice(DemandIndex demand) const { return services_[demand].choice; }
  [[nodiscard]] bool misses_target(DemandIndex demand) const { return services_[demand].misses_target; }
  [[nodiscard]] double minutes(DemandIndex demand) const { return services_[demand].minutes; }
  [[nodiscard]] double conversion_cost(DemandIndex demand) const;
  [[nodiscard]] std::int64_t work() const { return work_ + pricer_.work(); }

  /// What the links would cost more if the demand moved to this set, or `infinite` where it would not fit.
  [[nodiscard]] double link_cost_change(DemandIndex demand, int choice);

  /// Moves the demand to a set that fits, or to `no_set`, with the regenerators that are cheapest now.
  void assign(DemandIndex demand, int choice);
  /// Changes a link's line, and places the regenerators of the paths on it again. Fibres opened at the hut
  /// `favoured` count as free for that, which lets several paths move there together.
  void relight(LinkIndex link, Line line, HutIndex favoured = -1);
  void keep();
  void undo();

  /// The decisions, without fibres.
  [[nodiscard]] Plan plan() const;

 private:
  struct Service {
    int choice = no_set;
    std::vector<Conversions> paths;  ///< May be longer than the set.
    double minutes = 0;
    bool misses_target = false;
  };
  struct Totals {
    double cost = 0;
    int missed_targets = 0;
  };

  [[nodiscard]] const RouteSet& routes(DemandIndex demand, int choice) const;
  void remember(DemandIndex demand);
  void book_routes(DemandIndex demand, int sign);
  void book_conversions(DemandIndex demand, int path, int sign);
  void book_oxc(int oxc, int sign);
  void place(DemandIndex demand, int path, PathPricer::Aim aim);
  void check_target(DemandIndex demand);
  [[nodiscard]] double opening_change(LinkIndex link, HutIndex hut, int wavelengths) const;

  const ProblemData* data_;
  const std::vector<CandidatePool>* pools_;
  PathPricer pricer_;
  std::vector<Packing> openings_;  ///< On owned, and on leased links.
  std::vector<int> capacities_;
  std::vector<int> first_hut_;

  std::vector<LitLink> links_;
  std::vector<int> loads_;
  std::vector<int> hut_loads_;
  std::vector<int> oxc_users_;  ///< For each node, then for each node's hand-over OXC.
  std::vector<std::vector<DemandIndex>> users_;
  std::vector<Service> services_;
  Totals totals_;
  Site favoured_;
  std::int64_t work_ = 0;

  Totals kept_totals_;
  std::vector<DemandIndex> changed_;
  std::vector<char> is_changed_;
  std::vector<Service> kept_services_;  ///< Of `changed_`; entries past its end only keep their buffers.
  std::vector<std::pair<LinkIndex, LitLink>> kept_links_;
};

}  // namespace lightplan::core
