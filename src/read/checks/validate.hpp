#pragma once

#include <string>
#include <vector>

#include "model/network.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core {

/// Every breach of the invariants in model/network.hpp and of the limits, each at a path such as
/// `links[3].km`. It takes any values, indices out of range too.
[[nodiscard]] std::vector<Diagnostic> validate(const Network& network, const std::string& file);

}  // namespace lightplan::core
