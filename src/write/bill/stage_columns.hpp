#pragma once

#include <string>
#include <vector>

#include "model/stages.hpp"
#include "write/workbook/workbook.hpp"

namespace lightplan::core {

/// The last columns of a sheet, which say when a row's equipment comes: its status where the network has
/// something installed, and its year where it has years.
class StageColumns {
 public:
  explicit StageColumns(const Network& network);

  /// `columns`, and then these.
  [[nodiscard]] std::vector<SheetColumn> after(std::vector<SheetColumn> columns,
                                               const std::string& status_heading = "Status") const;
  /// `row`, which must fill the columns before these, and then the stage.
  [[nodiscard]] SheetRow after(SheetRow row, const Stage& stage) const;

 private:
  bool has_status_;
  bool has_year_;
};

/// Empty for what is installed, and `at once` for what is new and has no year.
[[nodiscard]] SheetCell year_cell(const Stage& stage);

}  // namespace lightplan::core
