#pragma once

#include <optional>

#include "planning/outcome.hpp"

namespace lightplan::core {

/// The sequential method's outcome at its defaults, counted the aggregate way. Any thread may ask for it.
[[nodiscard]] Outcome sequential_rival(const ProblemData& data);

/// The rival, with its channel plan where one is wanted, if it is then better than `best`.
[[nodiscard]] std::optional<Outcome> if_better(const ProblemData& data, Outcome rival, const Outcome& best);

/// Whether that method cannot hope to beat an outcome that serves all and is proven within `gap`. On a large
/// network it takes long, and its choice of routes gains only a few per cent on the shortest.
[[nodiscard]] bool sequential_is_far_behind(const ProblemData& data, const Outcome& best, double gap);

}  // namespace lightplan::core
