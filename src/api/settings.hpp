#pragma once

#include <fmt/core.h>

#include "model/equipment.hpp"
#include "model/settings.hpp"
#include "support/diagnostics.hpp"

namespace lightplan::core {

inline void check_settings(const Settings& settings) {
  std::vector<Diagnostic> faults;
  const auto check_range = [&](std::string_view flag, std::optional<double> value, double low, double high) {
    if (!value || (*value >= low && *value <= high)) return;
    faults.push_back({.message = fmt::format("{} must be from {} to {}, not {}", flag, low, high, *value)});
  };
  check_range("--paths", settings.paths, 1, most_paths);
  check_range("--target", settings.target_minutes, 0.001, minutes_per_year);
  check_range("--candidates", settings.candidates, 1, 1000);
  check_range("--gap", settings.gap, 0, 1);
  check_range("--threads", settings.threads, 0, 1024);
  check_range("--time-limit", settings.time_limit_seconds, 0, 1e7);
  if (settings.method == Method::joint && settings.relocate_regenerators) {
    faults.push_back({.message = "--relocate-regenerators is a rule of --method sequential; the joint method "
                                 "already puts each regenerator where it is cheapest"});
  }
  if (!faults.empty()) throw InputError(std::move(faults));
}

}  // namespace lightplan::core
