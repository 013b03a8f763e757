#pragma once

#include <vector>

#include "model/problem.hpp"
#include "read/draft.hpp"

namespace lightplan::core {

/// The huts that reading gives to the link if it lists none, in a network where other links do or do not.
[[nodiscard]] std::vector<Hut> huts_assumed_for(const Link& link, const Equipment& equipment,
                                                bool others_list_huts);

/// Sorts the entry's huts by km. Drops, with a fault, each that lies outside the link or on another.
void keep_huts_inside(DraftLink& entry, const Link& link, Findings& findings);

/// From one listed site to the next.
struct HutlessStretch {
  LinkIndex link = 0;
  double from_km = 0;
  double to_km = 0;
  int assumed_huts = 0;
};

/// Where an input that lists its huts needs more. None for an input that says nothing of huts.
[[nodiscard]] std::vector<HutlessStretch> stretches_with_assumed_huts(const Problem& problem);

}  // namespace lightplan::core
