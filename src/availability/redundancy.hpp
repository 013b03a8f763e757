#pragma once

#include <cstdint>

#include "model/equipment.hpp"

// K out of M: a group of like parts that is up while at most `spare` = M - K of them are down.

namespace lightplan::core {

/// -ln(the group's availability), from the binomial distribution. `hazard` is that of one part. It neither
/// overflows nor loses a tiny tail, for any count. O(spare + √count).
[[nodiscard]] double group_hazard(std::int64_t count, std::int64_t spare, double hazard);

struct GroupEstimate {
  double log_mttf_hours = 0;  ///< The natural logarithm, as the MTTF itself soon outgrows a double.
  double mttr_hours = 0;
  double unavailability = 0;
};

/// The approximation in Appendix A of the report. It holds while count x rate x repair time is far below 1.
/// `spare` must be less than `count`.
[[nodiscard]] GroupEstimate estimate_group(std::int64_t count, std::int64_t spare, const FailureRate& part);

}  // namespace lightplan::core
