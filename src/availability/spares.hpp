#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/stages.hpp"
#include "optics/lightpaths.hpp"
#include "routing/claims.hpp"

namespace lightplan::core {

/// What restoration paths draw on at one place. It is as large as the worst one failure needs.
struct SparePool {
  /// The last two are pools only where there is no channel plan.
  enum class Of { regenerators, terminals, link_slots, opened_slots };
  struct Claimant {
    DemandIndex demand = 0;
    int amount = 0;
  };

  Of of = Of::regenerators;
  Site site;           ///< A link with no hut, for a link's slots.
  ModeIndex mode = 0;  ///< The first of its transponder.
  bool leased = false;
  std::vector<Claimant> claimants;  ///< By rising demand.
  std::map<Stage, int> added;       ///< What it grows by at each stage.
  int size = 0;
  FailureIndex worst = 0;  ///< One that needs all of it.

  [[nodiscard]] bool is_equipment() const { return of == Of::regenerators || of == Of::terminals; }
  /// Of one that is equipment.
  [[nodiscard]] PoolName name(const Network& network, const std::vector<Mode>& modes) const;
};

/// What can be wrong with a restoration path that is installed, the lesser first.
enum class RestorationFault : char {
  none,
  contested,  ///< One failure makes it and another claim one channel.
  blocked,    ///< Its channel is lit, or the terminals cannot light it.
};

/// All that a design's restoration paths share. The design must be well formed.
struct Spares {
  Spares() = default;
  Spares(const Design& design, const std::vector<Line>& lines);

  /// The demands with which it holds a channel or draws on a pool, rising.
  [[nodiscard]] std::vector<DemandIndex> rivals_of(DemandIndex demand, bool by_equipment_alone = false) const;

  struct Draw {
    int pool = 0;
    int amount = 0;
  };
  std::vector<SparePool> pools;
  // By demand.
  std::vector<Claims> claims;
  std::vector<RestorationFault> faults;
  std::vector<std::vector<Draw>> draws;
  std::vector<std::vector<DemandIndex>> channel_rivals;  ///< Rising.
};

/// Who has its restoration path while things are down: first come, first served.
class Contest {
 public:
  /// `spares` must outlive it.
  explicit Contest(const Spares& spares)
      : spares_(&spares), holds_(spares.claims.size()), in_use_(spares.pools.size()) {}

  [[nodiscard]] bool holds(DemandIndex demand) const { return holds_[demand] != 0; }
  /// Returns whether its channels and its share of each pool were free. It must not hold them yet.
  bool claim(DemandIndex demand);
  void release(DemandIndex demand);
  /// Those that have what its `claim` would need, rising.
  [[nodiscard]] std::vector<DemandIndex> in_the_way_of(DemandIndex demand) const;

 private:
  [[nodiscard]] bool has_room(const Spares::Draw& draw) const {
    return in_use_[draw.pool] + draw.amount <= spares_->pools[draw.pool].size;
  }

  const Spares* spares_;
  std::vector<char> holds_;
  std::vector<int> in_use_;  ///< By pool.
};

}  // namespace lightplan::core
