#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/tables/table.hpp"

namespace lightplan::core {

// A table for each sheet. Formulas give the values that were saved with them. Both throw InputError.
[[nodiscard]] std::vector<Table> read_xlsx(std::string_view bytes, const std::string& file);
[[nodiscard]] std::vector<Table> read_xls(std::string_view bytes, const std::string& file);

}  // namespace lightplan::core
