#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/network.hpp"
#include "read/text/words.hpp"

// `Link::cable` holds several ids as `a|b`.
namespace lightplan::core {

[[nodiscard]] inline std::vector<std::string> cables_of(const Link& link) {
  return split_list(link.cable, "|\n");
}

/// Puts the link in each cable of `a|b` that it is not in yet.
inline void add_cables(Link& link, std::string_view ids) {
  for (const std::string& id : split_list(ids, "|\n")) {
    if (("|" + link.cable + "|").find("|" + id + "|") == std::string::npos)
      link.cable.append(link.cable.empty() ? "" : "|").append(id);
  }
}

}  // namespace lightplan::core
