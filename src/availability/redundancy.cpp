#include "availability/redundancy.hpp"

#include <cmath>

namespace lightplan::core {
namespace {

/// ln(C(count, down) x odds^down), with one logarithm for each 100 powers of ten and not one a factor.
double log_weight(double count, std::int64_t down, double odds) {
  double logarithm = 0;
  double product = 1;
  for (std::int64_t failed = 0; failed < down; ++failed) {
    product *= odds * (count - static_cast<double>(failed)) / static_cast<double>(failed + 1);
    if (product < 1e-100 || product > 1e100) {
      logarithm += std::log(product);
      product = 1;
    }
  }
  return logarithm + std::log(product);
}

}  // namespace

double group_hazard(std::int64_t count, std::int64_t spare, double hazard) {
  if (spare >= count || hazard <= 0) return 0;
  const auto parts = static_cast<double>(count);
  if (spare == 0) return parts * hazard;
  constexpr double certain_failure = 300;
  if (hazard > certain_failure) return hazard;
  const double odds = std::expm1(hazard);
  // Sum the tail that lies away from the mean, relative to its first term: its terms only fall.
  const bool mostly_up = static_cast<double>(spare + 1) > parts * odds / (1 + odds);
  const std::int64_t first = mostly_up ? spare + 1 : spare;
  double sum = 0;
  auto down = static_cast<double>(first);
  for (double term = 1; term > 1e-17 * sum; down += mostly_up ? 1 : -1) {
    sum += term;
    term *= mostly_up ? odds * (parts - down) / (down + 1) : down / (odds * (parts - down + 1));
  }
  const double log_tail = log_weight(parts, first, odds) - parts * hazard + std::log(sum);
  return mostly_up ? -std::log1p(-std::exp(log_tail)) : -log_tail;
}

GroupEstimate estimate_group(std::int64_t count, std::int64_t spare, const FailureRate& part) {
  const double log_failures_per_hour =
      std::log(part.per_hour * static_cast<double>(count - spare)) +
      log_weight(static_cast<double>(count), spare, part.per_hour * part.repair_hours);
  const double mttr_hours = part.repair_hours / static_cast<double>(spare + 1);
  return {.log_mttf_hours = -log_failures_per_hour,
          .mttr_hours = mttr_hours,
          .unavailability = 1 / (1 + std::exp(-log_failures_per_hour - std::log(mttr_hours)))};
}

}  // namespace lightplan::core
