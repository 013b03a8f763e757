#pragma once

#include "accounting/assessment.hpp"

namespace lightplan::core {

/// The design with all of it installed, as a later one keeps it. Each demand then states the paths and the
/// target that the settings gave it.
[[nodiscard]] Design all_installed(Design design, const Assessment& assessment);

/// The part of the design that was installed before it.
[[nodiscard]] Design only_installed(Design design);

}  // namespace lightplan::core
