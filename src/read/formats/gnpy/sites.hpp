#pragma once

#include <vector>

#include "read/formats/gnpy/elements.hpp"

namespace lightplan::core {

/// A way from one element that ends links to another.
struct GnpyWay {
  int from = 0;
  int to = 0;
  bool has_fibre = false;
};

/// Whether both have a place, and those are too far apart for one site.
[[nodiscard]] bool lie_apart(const GnpyElement& one, const GnpyElement& other);

/// For each element, the one that stands for its site. A site is a ROADM with all that is patched to it:
/// transceivers, splitters, and the ROADMs that are its degrees or add and drop for it.
[[nodiscard]] std::vector<int> gnpy_sites_of(const std::vector<GnpyElement>& elements,
                                             const std::vector<GnpyWay>& ways);

}  // namespace lightplan::core
