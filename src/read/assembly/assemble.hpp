#pragma once

#include "model/problem.hpp"
#include "read/checks/name_index.hpp"
#include "read/draft.hpp"

namespace lightplan::core {

/// Resolves a draft's names, fills in what it left open and checks the result. Throws InputError with every
/// fault of the whole reading.
[[nodiscard]] Problem assemble(Draft draft, Reading& reading);

// The steps of `assemble`, in their order. `problem.network` holds a node and a link for each of the
// draft's; a link's end is -1 where its fault has been recorded.

/// Gives the nodes their places and the links their km.
void settle_geometry(Draft& draft, Problem& problem, Reading& reading);
/// Gives the links their listed huts, and assumed ones where the model says so.
void settle_huts(Draft& draft, Problem& problem, Findings& findings);
/// Adds the demands, in wavelengths.
void settle_demands(Draft& draft, const NameIndex& nodes, const NameIndex& links, Problem& problem,
                    Reading& reading);

}  // namespace lightplan::core
