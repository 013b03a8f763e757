#pragma once

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// Fills in a demand's parts, its paths' parts and what they share. Its traces must be known, and the
/// openings on every fibre.
void count_parts(const Design& design, const std::vector<LinkAssessment>& links, DemandIndex demand,
                 DemandAssessment& assessed);

}  // namespace lightplan::core
