#pragma once

#include "read/draft.hpp"

namespace lightplan::core {

/// Leaves one demand between two nodes: repeats in one direction add up, and the larger direction counts.
/// Demands of nothing, and those from a node to itself, are dropped.
void merge_demand_directions(std::vector<DraftDemand>& demands, Findings& findings);

/// Makes one link of each one-way link and the one that runs the other way. Parallel links stay.
void merge_link_directions(std::vector<DraftLink>& links, Findings& findings);

}  // namespace lightplan::core
