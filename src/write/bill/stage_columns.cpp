#include "write/bill/stage_columns.hpp"

namespace lightplan::core {

StageColumns::StageColumns(const Network& network)
    : has_status_(has_installed(network)), has_year_(!years_of(network).empty()) {}

std::vector<SheetColumn> StageColumns::after(std::vector<SheetColumn> columns,
                                             const std::string& status_heading) const {
  if (has_status_) columns.push_back({status_heading, 12});
  if (has_year_) columns.push_back({"Year", 9});
  return columns;
}

SheetRow StageColumns::after(SheetRow row, const Stage& stage) const {
  if (has_status_) row.emplace_back(stage.is_new ? "new" : "installed");
  if (has_year_) row.push_back(year_cell(stage));
  return row;
}

SheetCell year_cell(const Stage& stage) {
  if (stage.year) return 1.0 * *stage.year;
  return stage.is_new ? SheetCell("at once") : SheetCell();
}

}  // namespace lightplan::core
