#pragma once

#include <string>
#include <vector>

#include "model/design.hpp"

// How every output counts the demands by their protection.

namespace lightplan::core {

/// Whether a count of paths leaves something unsaid: a path restores, or a scheme was the planner's choice.
[[nodiscard]] bool shows_schemes(const Design& design);

/// `1+R`, or `unserved`.
[[nodiscard]] std::string scheme_label(const DemandPlan& demand);

struct SchemeCount {
  std::string scheme;
  int demands = 0;
};
/// Of the demands that are served, from the least protection to the most.
[[nodiscard]] std::vector<SchemeCount> demands_by_scheme(const Plan& plan);

/// Those that have one path and lack nothing: they ask for one, or it is the cheapest that meets their
/// target.
[[nodiscard]] int unprotected_by_choice(const Design& design);
/// `6 demands ask for no more than one path`, or nothing where there is none.
[[nodiscard]] std::string unprotected_by_choice_text(const Design& design);

}  // namespace lightplan::core
