#pragma once

#include <string>

#include "model/problem.hpp"
#include "support/json.hpp"

namespace lightplan::core {

/// What was read and assumed, and the weak points. The text shortens long lists and the JSON does not.
[[nodiscard]] std::string inspection_text(const Problem& problem);
[[nodiscard]] Json inspection_json(const Problem& problem);

/// `18 nodes, 35 links (29,141 km), 439 huts and 50 demands (2,197 wavelengths)`
[[nodiscard]] std::string contents_text(const Problem& problem);
/// The same figures, under the keys that `inspection_json` starts with.
[[nodiscard]] Json contents_json(const Problem& problem);
/// A heading and a line for each, or nothing.
[[nodiscard]] std::string assumptions_text(const Problem& problem);

}  // namespace lightplan::core
