#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "read/checks/name_index.hpp"
#include "read/draft.hpp"
#include "read/risks/close_courses.hpp"

namespace lightplan::core {

/// In `Link::diverse_from`: the link is in no assumed risk group at all.
inline constexpr std::string_view every_link = "*";

[[nodiscard]] bool is_diverse_from_all(const Link& link);

/// Adds the pairs of `--diverse` to the links' `diverse_from`, and makes each name there a link's id, with a
/// fault for each that is none. Returns all pairs.
[[nodiscard]] std::set<LinkPair> settle_diverse_pairs(const Draft& draft, const NameIndex& links,
                                                      Network& network, Reading& reading);

}  // namespace lightplan::core
