#include "planning/asked_effort.hpp"

#include <fmt/core.h>

#include <utility>

#include "accounting/assessment.hpp"

namespace lightplan::core {

AskedEffort::AskedEffort(Settings& settings)
    : gap_(settings.method == Method::joint ? std::exchange(settings.gap, std::nullopt) : std::nullopt),
      time_limit_seconds_(std::exchange(settings.time_limit_seconds, std::nullopt)) {}

void AskedEffort::put_back(Settings& settings) const {
  if (gap_) settings.gap = gap_;
  settings.time_limit_seconds = time_limit_seconds_;
}

void AskedEffort::warn_of_gap(Design& design) const {
  if (!gap_ || !design.lower_bound || assess(design).new_cost <= (1 + *gap_) * *design.lower_bound) return;
  design.warnings.push_back(
      fmt::format("A gap of {:g}% was not proven. A plan over years, or with the cheapest protection, is "
                  "searched at the default effort.",
                  100 * *gap_));
}

}  // namespace lightplan::core
