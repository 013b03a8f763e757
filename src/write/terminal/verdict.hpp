#pragma once

#include <string>

#include "design_file/check.hpp"
#include "support/json.hpp"

namespace lightplan::core {

[[nodiscard]] std::string verdict_text(const DesignFile& file, const Verdict& verdict);
[[nodiscard]] Json verdict_json(const DesignFile& file, const Verdict& verdict);

}  // namespace lightplan::core
