#pragma once

#include <string>
#include <vector>

#include "accounting/verify.hpp"
#include "design_file/load.hpp"

// A design file's stated figures are checked against those that we would write for it, so none is left out.

namespace lightplan::core {

/// The design's violations, then one of the rule `stated-figure` for each record with a wrong figure.
[[nodiscard]] Verdict verify_file(const DesignFile& file);

/// A design that keeps every rule, with figures that follow from its decisions.
struct OpenedDesign {
  Design design;
  Assessment assessment;
  std::vector<std::string> warnings;  ///< About the file.
};

/// For all that works from a saved design: `open_design(load_design(path))`. Throws InputError where the
/// design breaks a rule. Stale figures are a warning, and cost it its lower bound, which an edit may void.
[[nodiscard]] OpenedDesign open_design(DesignFile file);

}  // namespace lightplan::core
