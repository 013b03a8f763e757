#pragma once

#include "accounting/assessment.hpp"
#include "support/json.hpp"

// design.json a record at a time, so that a large design is never held as one tree.

namespace lightplan::core {

/// 1 where a reader of version 1 would verify the design rightly, so that it still can.
[[nodiscard]] int format_version_for(const Design& design);

/// As the design's own version has it. Programs compare it whole, so version 1's gains no key.
[[nodiscard]] Json versioned_cost_json(const Design& design, const Assessment& assessment);
/// All but the lists of nodes, links and demands.
[[nodiscard]] Json head_record(const Design& design, const Assessment& assessment);
[[nodiscard]] Json node_record(const Design& design, const Assessment& assessment, NodeIndex node);
[[nodiscard]] Json link_record(const Design& design, const Assessment& assessment, LinkIndex link,
                               int format_version);
[[nodiscard]] Json demand_record(const Design& design, const Assessment& assessment, DemandIndex demand,
                                 int format_version);

}  // namespace lightplan::core
