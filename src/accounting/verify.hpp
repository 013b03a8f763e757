#pragma once

#include <optional>
#include <string>
#include <vector>

#include "accounting/assessment.hpp"

namespace lightplan::core {

struct Violation {
  std::string rule;  ///< Such as `reach`. docs/design-file.md lists them.
  std::string message;
  bool is_installed = false;  ///< Only what stands is at fault. `examine` makes a finding of such a one.
  DemandIndex demand = -1;    ///< That such a one is about, if any.
};

/// Every rule that the design breaks with what it buys, from its decisions alone. The problem must be valid;
/// the plan may hold anything.
[[nodiscard]] std::vector<Violation> verify(const Design& design);

struct Verdict {
  std::vector<Violation> violations;
  std::optional<Assessment> assessment;  ///< Unless part of the plan is too malformed to be counted.
};

/// `verify`, with the assessment that it made on the way. The `unreadable` demands are passed over.
[[nodiscard]] Verdict examine(const Design& design, const std::vector<DemandIndex>& unreadable = {});

}  // namespace lightplan::core
