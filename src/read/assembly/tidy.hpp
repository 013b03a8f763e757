#pragma once

#include "read/draft.hpp"

namespace lightplan::core {

/// Brings a draft of another program's file to the state of our own tables. On entry links and demands name
/// nodes by `key`; afterwards nodes have unique names and are called by them, links have unique ids, no link
/// is a loop, and a link that was listed in both directions is one.
void tidy_foreign_draft(Draft& draft, Findings& findings);

}  // namespace lightplan::core
