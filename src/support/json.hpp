#pragma once

#include <nlohmann/json_fwd.hpp>

namespace lightplan::core {

/// For output, where keys keep the order they were written in. Its look-ups are linear, so input is
/// parsed as nlohmann::json.
using Json = nlohmann::ordered_json;

}  // namespace lightplan::core
