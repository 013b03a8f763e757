#pragma once

#include <vector>

#include "model/problem.hpp"
#include "read/draft.hpp"

namespace lightplan::core {

/// Spans in a row, and the sites that they pass.
struct SpanChain {
  std::vector<LinkIndex> spans;
  std::vector<NodeIndex> sites;  ///< One more than the spans: both ends are among them.
};

struct JoinedLink {
  DraftLink entry;
  Link link;  ///< Its id is left to the caller.
};

/// Makes one link of two spans or more, with their inner sites as its huts. Each section keeps its own
/// length, loss, PMD and fibre type. The link has all their risks and the tightest of their limits.
[[nodiscard]] JoinedLink join_spans(const SpanChain& chain, const Draft& draft, const Problem& problem,
                                    Findings& findings);

}  // namespace lightplan::core
