#pragma once

#include <optional>
#include <vector>

#include "read/draft.hpp"
#include "read/tables/records.hpp"

namespace lightplan::core {

struct DemandRows {
  std::vector<DraftDemand> demands;
  DemandUnit likely_unit = DemandUnit::wavelengths;  ///< Of those that state none.
};

/// Whether the table has the same names across its top as down its side.
[[nodiscard]] bool is_demand_matrix(const Table& table);
/// Nothing where the table is no matrix.
[[nodiscard]] std::optional<DemandRows> read_demand_matrix(const Table& table, Reading& reading);
/// A demand for each row, or for each figure where a row has a column for each year.
[[nodiscard]] DemandRows read_service_list(const Table& table, Reading& reading);

/// Reads all of a service's row but its size.
[[nodiscard]] DraftDemand read_service_rules(Records& rows, Findings& findings);

/// What `2027`, `Gb/s 2027` or `New circuits FY27` says of its column.
struct YearHeading {
  enum class Holds { sizes, counts, either };

  int year = 0;
  int quarter = 0;
  std::optional<Forecast> forecast;
  Holds holds = Holds::either;
  std::string unit;
  std::string rest;  ///< The heading without its year.
};

/// Nothing for a heading such as `Revenue 2027`.
[[nodiscard]] std::optional<YearHeading> year_heading(const Cell& heading);

}  // namespace lightplan::core
