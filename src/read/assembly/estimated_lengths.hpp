#pragma once

#include <string>
#include <vector>

#include "read/checks/findings.hpp"
#include "support/text.hpp"

namespace lightplan::core {

/// The spans whose km come from their nodes' coordinates.
struct EstimatedLengths {
  std::vector<std::string> spans;  ///< Their ids.
  std::string method;

  void report(Findings& findings) const {
    if (spans.empty()) return;
    findings.assume("No length is given for " + count_of(std::ssize(spans), "link") + ": estimated as " +
                    method + ".");
  }
};

}  // namespace lightplan::core
