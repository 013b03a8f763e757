#pragma once

#include <vector>

#include "accounting/assessment.hpp"
#include "write/workbook/workbook.hpp"

// The tables of bill.xlsx. They read the design as they are written, so it must outlive them.
// Users' scripts and formulas find a column by its place, so a new one goes at the end of its sheet.

namespace lightplan::core {

/// All of them, in the workbook's order.
[[nodiscard]] std::vector<Sheet> bill_sheets(const Design& design, const Assessment& assessment);

[[nodiscard]] Sheet summary_sheet(const Design& design, const Assessment& assessment);
/// These two hold only what is to be bought.
[[nodiscard]] Sheet items_sheet(const Design& design, const Assessment& assessment);
[[nodiscard]] Sheet sites_sheet(const Design& design, const Assessment& assessment);
[[nodiscard]] Sheet links_sheet(const Design& design, const Assessment& assessment);
[[nodiscard]] Sheet spans_sheet(const Design& design, const Assessment& assessment);
[[nodiscard]] Sheet paths_sheet(const Design& design, const Assessment& assessment);
[[nodiscard]] Sheet segments_sheet(const Design& design, const Assessment& assessment);
/// A row for each run of neighbouring carriers on a segment, and none without a channel plan.
[[nodiscard]] Sheet channel_plan_sheet(const Design& design, const Assessment& assessment);
[[nodiscard]] Sheet availability_sheet(const Design& design, const Assessment& assessment);
[[nodiscard]] Sheet services_sheet(const Design& design, const Assessment& assessment);
/// By site, with what each is tuned to. The equipment must have transponders.
[[nodiscard]] Sheet transponders_sheet(const Design& design, const Assessment& assessment);

// For a design with years.
[[nodiscard]] Sheet years_sheet(const Design& design, const Assessment& assessment);
[[nodiscard]] Sheet purchases_by_year_sheet(const Design& design, const Assessment& assessment);

// For a design with something installed.
[[nodiscard]] Sheet installed_sheet(const Design& design, const Assessment& assessment);
[[nodiscard]] Sheet audit_sheet(const Design& design, const Assessment& assessment);

// For a design with restoration paths. The other sheets' quantities include the pools'.
[[nodiscard]] Sheet pools_sheet(const Design& design, const Assessment& assessment);

// For a network with risk groups.
[[nodiscard]] Sheet risk_groups_sheet(const Design& design, const Assessment& assessment);

/// `rest`, after the columns that name a demand and give its size.
[[nodiscard]] std::vector<SheetColumn> with_demand_columns(const Equipment& equipment,
                                                           std::vector<SheetColumn> rest);
[[nodiscard]] SheetRow with_demand_cells(const Problem& problem, DemandIndex index, SheetRow rest);
/// `node`, `hut` or `assumed hut`
[[nodiscard]] const char* kind_of_site(const Network& network, const Site& site);

inline constexpr const char* whole_format = "#,##0";
inline constexpr const char* tenths_format = "#,##0.0";
inline constexpr const char* hundredths_format = "#,##0.00";
inline constexpr const char* percent_format = "0.000000";
/// The flexible grid has steps of 6.25 GHz.
inline constexpr const char* thz_format = "0.000##";

}  // namespace lightplan::core
