#pragma once

#include <string>
#include <vector>

#include "accounting/assessment.hpp"
#include "support/json.hpp"

namespace lightplan::core {

struct ComparedDesign {
  std::string file;
  Design design;
  Assessment assessment;
};

/// A column for each design, with its cost against the first's, and notes where they are not like for like.
/// Then what changed from the first to each of the others.
[[nodiscard]] std::string comparison_text(const std::vector<ComparedDesign>& designs);
[[nodiscard]] Json comparison_json(const std::vector<ComparedDesign>& designs);

}  // namespace lightplan::core
