#pragma once

#include <memory>

#include "optics/reach_rule.hpp"

namespace lightplan::core {

/// The report's rule: a link's longest span picks its budget from Table 1, and each of its spans takes 1/N
/// of the noise limit. There is one mode.
[[nodiscard]] std::unique_ptr<const ReachRule> span_table_rule(const Equipment& equipment);

}  // namespace lightplan::core
