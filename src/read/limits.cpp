#include "read/limits.hpp"

#include <fmt/core.h>

#include <cmath>

#include "model/network.hpp"
#include "support/text.hpp"

namespace lightplan::core {

static_assert(valid::paths.high == most_paths);

bool Range::holds(double value) const {
  return (above_low ? value > low : value >= low) && value <= high && (!whole || value == std::floor(value));
}

std::optional<std::string> Range::fault(double value) const {
  if (holds(value)) return std::nullopt;
  const auto shown = [](double bound) {
    return bound == std::floor(bound) ? with_thousands(bound) : fmt::format("{}", bound);
  };
  return fmt::format("must be {}{} {} {} {}, not {}", whole ? "a whole number " : "",
                     above_low ? "above" : "from", shown(low), above_low ? "and at most" : "to", shown(high),
                     value);
}

}  // namespace lightplan::core
