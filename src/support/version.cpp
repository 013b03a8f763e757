#include "support/version.hpp"

namespace lightplan::core {

std::string_view program_version() { return LIGHTPLAN_VERSION; }

}  // namespace lightplan::core
