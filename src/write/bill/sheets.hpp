#pragma once

#include <vector>

#include "accounting/assessment.hpp"
#include "write/workbook/workbook.hpp"

// The tables of bill.xlsx. They read the design as they are written, so it must outlive them.

namespace lightplan::core {

/// All of them, in the workbook's order.
[[nodiscard]] std::vector<Sheet> bill_sheets(const Design& design, const Assessment& assessment);

[[nodiscard]] Sheet summary_sheet(const Design& design, const Assessment& assessment);
[[nodiscard]] Sheet paths_sheet(const Design& design, const Assessment& assessment);
/// A row for each run of neighbouring channels on a segment, and none without a channel plan.
[[nodiscard]] Sheet channel_plan_sheet(const Design& design, const Assessment& assessment);
[[nodiscard]] Sheet availability_sheet(const Design& design, const Assessment& assessment);

inline constexpr const char* whole_format = "#,##0";
inline constexpr const char* tenths_format = "#,##0.0";
inline constexpr const char* hundredths_format = "#,##0.00";

}  // namespace lightplan::core
