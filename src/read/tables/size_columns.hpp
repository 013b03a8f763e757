#pragma once

#include <deque>
#include <string>

#include "read/tables/demand_tables.hpp"

namespace lightplan::core {

struct YearColumn {
  YearHeading heading;
  std::string name;
};

/// A column that counts the services of one rate.
struct CountColumn {
  double gbps = 0;
  std::string name;
};

/// Where a list of services has its sizes, beside the usual columns. The records refer to these names.
struct SizeColumns {
  std::deque<YearColumn> years;
  std::deque<CountColumn> counts;
  DemandUnit likely_unit = DemandUnit::wavelengths;  ///< Of the sizes that state none.
};

/// Finds the columns of sizes and their units, and has `rows` read them. Returns whether there are any.
[[nodiscard]] bool adopt_size_columns(const Table& table, Records& rows, Findings& findings,
                                      SizeColumns& found);

}  // namespace lightplan::core
