#pragma once

#include "accounting/assessment.hpp"
#include "model/design.hpp"
#include "support/control.hpp"

namespace lightplan::core {

struct AssessedDesign {
  Design design;
  Assessment assessment;

  [[nodiscard]] bool has_shortfall() const;
};

/// Designs the network, and verifies the design before it returns it. A demand that cannot be served is no
/// error: it has a shortfall. The settings must be in range.
[[nodiscard]] AssessedDesign design_network(Problem problem, const Settings& settings, Control control = {});

}  // namespace lightplan::core
