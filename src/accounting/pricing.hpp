#pragma once

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// Fills in every bill and cost of an assessment whose traces and loads are known.
void price_design(const Design& design, Assessment& assessment);

}  // namespace lightplan::core
