#pragma once

#include "read/draft.hpp"

namespace lightplan::core {

/// Makes `kept` stand for `back` too, which runs the other way. A site serves both directions, so it gets the
/// huts of the one that has more; a design must work in both, so each section gets the worse PMD, loss and
/// fibre type. Both must list their huts in order.
void absorb_direction(DraftLink& kept, const DraftLink& back);

}  // namespace lightplan::core
