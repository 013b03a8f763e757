#pragma once

#include <string>
#include <string_view>

#include "read/tables/table.hpp"

namespace lightplan::core {

/// Splits UTF-8 text at its commas, semicolons, tabs or bars, whichever it uses. An apostrophe that keeps a
/// spreadsheet from taking a cell for a formula is dropped. Throws InputError for an unclosed quote.
[[nodiscard]] Table read_delimited(std::string_view text, const std::string& file);

}  // namespace lightplan::core
