#pragma once

#include <utility>
#include <vector>

#include "model/design.hpp"
#include "optics/line.hpp"
#include "resources/shared_pools.hpp"

namespace lightplan::core {

struct StandingFibre {
  int size = 0;
  std::vector<char> is_free;        ///< By slot, from 0, up to the highest fill of the largest size.
  std::vector<HutIndex> opened_at;  ///< Rising.
  bool may_be_opened = true;        ///< At further huts, which adds to the downtime of all that it carries.
  std::vector<std::pair<DemandIndex, int>>
      holds;  ///< Each slot that only restoration paths have, with each of them.
};

struct StandingLink {
  LineSites line;
  bool is_fixed = false;  ///< Whether the line must be this one, as it must once the link is lit.
  /// Whether it can get regenerators at further huts where that adds noise. It can while no light crosses it.
  bool takes_more_noise = true;
  std::vector<StandingFibre> fibres;
  int free_slots = 0;             ///< On those fibres, in gaps that can hold a carrier.
  std::vector<int> opened_slots;  ///< By hut: those of them on fibres that are opened there.

  [[nodiscard]] bool is_lit() const { return !fibres.empty(); }
};

/// What is there before a planner begins: the ledger's opening balance. It may be nothing.
struct Standing {
  /// The design must be well formed, but may break any rule.
  explicit Standing(Design given);
  /// The problem's network, all dark.
  [[nodiscard]] static Standing nothing_of(const Problem& problem, const Settings& settings);

  /// What a planner is given: these demands alone, on links whose `max_fibres` count only those still dark.
  [[nodiscard]] Problem problem_with(std::vector<Demand> demands) const;
  /// The design with further demands. The plan has their paths, and the links' fibres with the standing
  /// first.
  [[nodiscard]] Design with(const std::vector<Demand>& demands, Plan plan) const;

  Design design;
  std::vector<StandingLink> links;
  std::vector<char> has_oxc;  ///< For each node its own, and then the one for changes of owner.
  PoolNumbers pool_numbers;
  SharedPools pools;  ///< With what its restoration paths hold.
};

/// Gives each link its standing fibres, and the cheapest further ones that hold its load. `problem` is
/// `standing.problem_with` the plan's demands.
void light_aggregate_fibres(const Problem& problem, const Standing& standing, Plan& plan);

}  // namespace lightplan::core
