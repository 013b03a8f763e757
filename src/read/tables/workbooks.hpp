#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/tables/table.hpp"

namespace lightplan::core {

// A table for each sheet. Formulas give the values that were saved with them. Both throw InputError.
[[nodiscard]] std::vector<Table> read_xlsx(std::string_view bytes, const std::string& file);
[[nodiscard]] std::vector<Table> read_xls(std::string_view bytes, const std::string& file);

/// What a cell holds in place of a formula that no spreadsheet has worked out yet.
inline constexpr std::string_view formula_without_value =
    "a formula with no saved value (open the workbook and save it)";

}  // namespace lightplan::core
