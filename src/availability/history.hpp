#pragma once

#include <cstdint>
#include <vector>

#include "availability/plant.hpp"
#include "availability/spares.hpp"
#include "support/random.hpp"

namespace lightplan::core {

/// What one demand went through in a run of years.
struct DemandHistory {
  std::vector<double> minutes_of_bad_years;  ///< Of each year that had any downtime.
  std::int64_t outages = 0;
  double squared_outage_minutes = 0;  ///< Summed over the outages.
};

/// Plays failures and repairs on a design's parts. Times to failure and to repair are exponential.
class Simulator {
 public:
  explicit Simulator(const Design& design);

  /// One independent run, after a warm-up that brings the parts to their steady state. O(failures).
  [[nodiscard]] std::vector<DemandHistory> run(int years, Random random) const;

  [[nodiscard]] const std::vector<PartPool>& pools() const { return pools_; }
  [[nodiscard]] double failures_per_hour() const { return failures_per_hour_; }
  [[nodiscard]] double warm_up_hours() const { return warm_up_hours_; }

 private:
  class Run;
  /// A column of Walker's alias table, which draws the pool that fails next in constant time.
  struct Column {
    double own_share = 1;
    int alias = 0;
  };
  struct Service {
    int first_path = 0;  ///< Among all demands' paths.
    int paths = 0;
    bool restores = false;  ///< Its last path is a restoration path.
  };

  void fill_columns();

  std::vector<PartPool> pools_;
  Spares spares_;
  double restoration_hours_ = 0;
  std::vector<Column> columns_;
  std::vector<Service> services_;
  std::vector<Tolerance> tolerances_;  ///< By path.
  int all_paths_ = 0;
  double failures_per_hour_ = 0;
  double warm_up_hours_ = 0;
};

}  // namespace lightplan::core
