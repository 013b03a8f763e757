#pragma once

#include <string>
#include <vector>

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// Our sentences for a reader who has no command line. Only whole phrases of ours are reworded, so a user's
/// name that looks like a flag stays as it is.
[[nodiscard]] std::string in_plain_words(std::string text);
/// The design with its assumptions, warnings and shortfalls so reworded.
[[nodiscard]] Design in_plain_words(Design design);
[[nodiscard]] std::vector<Finding> in_plain_words(std::vector<Finding> findings);

}  // namespace lightplan::core
