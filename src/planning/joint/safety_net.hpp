#pragma once

#include <optional>

#include "planning/outcome.hpp"

namespace lightplan::core {

/// The sequential method's outcome at its defaults, where that is better than `best`.
[[nodiscard]] std::optional<Outcome> better_sequential_outcome(const ProblemData& data, const Outcome& best);

/// Whether that method cannot hope to beat an outcome that serves all and is proven within `gap`. On a large
/// network it takes long, and its choice of routes gains only a few per cent on the shortest.
[[nodiscard]] bool sequential_is_far_behind(const ProblemData& data, const Outcome& best, double gap);

}  // namespace lightplan::core
